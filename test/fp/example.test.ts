import { expect, test } from 'vitest'
import { loadCities } from '../../docs/examples/cities.js'
import { runExample } from '../support/example.js'

test('the fp-ts example finds the errors and the ranking that a plain scan does', async () => {
  const output = await runExample('cities-fp.ts')
  const cities = loadCities()
  const unpeopled = cities.filter((city) => city.population === 0)
  expect(output).toContain(
    `All cities: ${unpeopled.length.toLocaleString('en')} errors\n  ${unpeopled[0].name} `,
  )
  const totals = new Map<string, number>()
  for (const { country, population } of cities)
    totals.set(country, (totals.get(country) ?? 0) + population)
  const ranked = [...totals].sort((a, b) => b[1] - a[1]).slice(0, 5)
  expect(output.match(/[A-Z]{2} [\d,]+(?=:)/g)).toEqual(
    ranked.map(([code, total]) => `${code} ${total.toLocaleString('en')}`),
  )
})
