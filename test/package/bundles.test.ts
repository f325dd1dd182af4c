import { expect, test } from 'vitest'
import { bundle } from '../support/bundle.js'

test.each([
  ['HashMap', 9_000],
  ['SortedMap', 11_000],
])('importing %s costs at most %i gzipped bytes', async (name, limit) => {
  const { gzippedBytes } = await bundle(`export { ${name} } from 'perdure'`)
  expect(gzippedBytes).toBeLessThanOrEqual(limit)
})
