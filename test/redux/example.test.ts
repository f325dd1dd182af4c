import { expect, test } from 'vitest'
import { loadCities } from '../../docs/examples/cities.js'
import { runExample } from '../support/example.js'

test('the store example answers as a plain scan of the cities does', async () => {
  const output = await runExample('cities-store.ts')
  const cities = loadCities()
  const people = cities.reduce((sum, city) => sum + city.population, 0)
  const french = cities.filter((city) => city.country === 'FR').length
  expect(output).toContain(`${french.toLocaleString('en')} in France`)
  expect(output).toContain('10,000 steps kept')
  const totals = [...output.matchAll(/([\d,]+) people; rows visited for the total: ([\d,]+)/g)]
  expect(totals.map(([, ...both]) => both.map((text) => Number(text.replaceAll(',', ''))))).toEqual(
    [
      [people, cities.length],
      [people + 1_000_000, 10_000],
      [people + 999_900, 1],
      [people + 1_000_000, 1],
      [people, 10_000],
    ],
  )
  expect(output).toContain('135,232 cities, with Tokyo at 14,000,000')
  expect(output.match(/conflict: .*/g)).toEqual([
    'conflict: Paris at 2,200,000 (kept), or Paris at 2,100,000',
  ])

  const largest = cities.reduce((a, b) => (b.population > a.population ? b : a))
  const chinese = cities.filter((city) => city.country === 'CN')
  const [inhabitants, places] = [
    chinese.reduce((sum, city) => sum + city.population, 0),
    chinese.length,
  ].map((number) => number.toLocaleString('en'))
  const names = ['China', '中国', 'China']
  expect(output.match(/page: [^,]*/g)).toEqual(
    names.map((name) => `page: ${largest.name} (${name})`),
  )
  expect(output.match(/totals: [^;]*/g)).toEqual(
    names.map((name) => `totals: ${name} ${inhabitants} in ${places} cities`),
  )
})
