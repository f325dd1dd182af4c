import { expect, test } from 'vitest'
import { bundle } from '../support/bundle.js'

// The aim for `SortedMap` is 7,500 bytes; docs/performance.md says what stands in the way. Its limit
// here only stops it growing.
test.each([
  ['HashMap', 5_500],
  ['SortedMap', 9_500],
])('importing %s costs at most %i gzipped bytes', async (name, limit) => {
  const { gzippedBytes } = await bundle(`export { ${name} } from 'perdure'`)
  expect(gzippedBytes).toBeLessThanOrEqual(limit)
})
