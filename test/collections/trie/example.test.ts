import { expect, test } from 'vitest'
import { runExample } from '../../support/example.js'
import { loadWords } from '../../support/words.js'

test('the completion example answers as a scan of the words does', async () => {
  const output = await runExample('completion.ts', 'persist', 'zebraxyz')
  const matches = loadWords()
    .filter((word) => word.startsWith('persist'))
    .sort()
  expect(output).toContain(
    `persist: ${matches.slice(0, 5).join(', ')} and ${matches.length - 5} more`,
  )
  expect(output).toContain('zebraxyz: no words, but it starts with "zebra"')
  expect(output).toMatch(/Personal, treesh: treeshaking.*\nCommon, treesh: (?!treeshaking)/)
})
