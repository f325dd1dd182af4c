import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { generatedFiles } from '../../bench/report/pages.js'

test('the tables and the chart show the saved results; `npm run bench:report` writes them', async () => {
  for (const [path, text] of Object.entries(await generatedFiles())) {
    expect(readFileSync(path, 'utf8'), path).toBe(text)
  }
})
