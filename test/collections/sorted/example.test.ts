import { expect, test } from 'vitest'
import { loadCities } from '../../../docs/examples/cities.js'
import { runExample } from '../../support/example.js'

test('the versions example answers as a plain scan of the cities does', async () => {
  const output = await runExample('cities-versions.ts')
  const middling = loadCities().filter(({ population }) => population >= 1e6 && population < 2e6)
  expect(output).toContain('Loaded 135,233 cities')
  expect(output).toContain(`From 1 to 2 million people: ${middling.length} cities`)
  expect(output.match(/^ {2}(added|removed) /gm)).toHaveLength(4)
})
