import { expect, test } from 'vitest'
import { runExample } from '../support/example.js'

test('each of two editors undoes only their own edits, and both agree with the server', async () => {
  const output = await runExample('two-editors.ts')
  const printed = (label: string) =>
    Array.from(output.matchAll(new RegExp(`${label}: +(.*)`, 'g')), ([, text]) => text)
  const boards = [
    'Plan it (doing) [late team urgent], Ship (todo) [new]',
    'Plan (doing) [late team], Ship (todo) [new]',
    'Plan (todo) [late team], Build (todo) [], Ship (todo) [new]',
    'Plan it (todo) [late team], Build (todo) [], Ship (todo) [new]',
  ]
  expect([printed('left'), printed('right')]).toEqual([boards, boards])
  expect(printed('differences from the server')).toEqual(['0', '0', '0', '0'])
})
