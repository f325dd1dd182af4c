import { describe, expect, test } from 'vitest'
import { average, count, desc, fold, max, min, sum, top } from '../../src/query/index.js'
import { countryOf, editCity, makeState, populationOf, rename, sources, withName } from './world.js'
import type { City, Country, State } from './world.js'

let calls = 0

function counted<Given extends unknown[], Result>(callback: (...given: Given) => Result) {
  return (...given: Given) => (calls++, callback(...given))
}

function callsIn(work: () => unknown) {
  calls = 0
  work()
  return calls
}

const [country, population, join] = [counted(countryOf), counted(populationOf), counted(withName)]
const joinFromParent = counted((parent: Country, city: City) => withName(city, parent))
const bySize = desc(
  population,
  counted((a, b) => a - b),
)

describe.each([1_000, 100_000])('at %d rows', (size) => {
  const state = makeState(size)
  const log = Math.log2(size)
  const { cities, countries } = sources()
  const largest = cities.orderBy(bySize)
  const byName = countries.orderBy(counted((one: Country) => one.name))
  const edits: State[] = [
    editCity(state, 500, { population: 1e6 }),
    editCity(state, 500, { country: 'c7' }),
    { ...state, cities: state.cities.delete(0) },
    { ...state, cities: state.cities.set({ id: -1, country: 'c0', population: 5e5 }) },
    { ...state, cities: state.cities.move(2, { after: 900 }) },
    // Half of all rows name this country, and it moves from first to last.
    rename(state, 'c0', 'z'),
  ]

  // Each state is two changes from the one before: that one's edit is undone, and another is made.
  // Sorted rows compare by a counted function, so the bounds over them cover the trees' own work.
  test.each<[string, () => (state: State) => unknown, number]>([
    ['where', () => cities.where(counted((city) => city.population % 2)), 2],
    ['select', () => cities.select(population), 2],
    ['orderBy', () => largest, 30 * log],
    ['limit', () => largest.limit(size / 2).select(population), 120 * log],
    ['offset', () => largest.offset(10).select(population), 120 * log],
    ['leftJoin', () => cities.leftJoin(countries, country, join), 20],
    ['a window of a join', () => largest.leftJoin(countries, country, join).window(0, 5), 30 * log],
    ['a limit of a join', () => cities.leftJoin(countries, country, join).limit(5), 50],
    ['an offset of a join', () => cities.leftJoin(countries, country, join).offset(5), 40],
    ['join', () => cities.join(countries, country, join), 30],
    ['joinMany', () => byName.joinMany(largest, country, joinFromParent), 60 * log],
    ['whereExists', () => countries.whereExists(largest, country), 40 * log],
    ['whereNotExists', () => countries.whereNotExists(cities, country), 4],
    ['distinct', () => largest.distinct(country), 50 * log],
    ['union', () => cities.where(counted((city) => city.id % 3)).union(largest), 70 * log],
    ['partitionBy', () => largest.partitionBy(country), 50 * log],
    ['groupBy', () => cities.groupBy(country, { n: count(), people: sum(population) }), 70],
    ['average', () => cities.aggregate({ mean: average(population) }), 140],
    ['min and max', () => cities.aggregate({ a: min(population), b: max(population) }), 140],
    ['top', () => cities.aggregate({ best: top(3, bySize) }), 90 * log],
    [
      'fold',
      () =>
        cities.aggregate({ n: fold({ empty: 0, concat: counted(Math.max), measure: population }) }),
      20 * log,
    ],
  ])('%s follows one row', (_, make, bound) => {
    const selector = make()
    selector(state)
    expect(callsIn(() => selector(state))).toBe(0)
    const costs = edits.map((edited) => callsIn(() => selector(edited)))
    expect(Math.max(...costs)).toBeGreaterThan(0)
    expect(Math.max(...costs)).toBeLessThanOrEqual(bound)
  })

  test('a renamed parent costs the same for half of all rows as for a few', () => {
    const page = byName.joinMany(cities, country, joinFromParent).window(0, 10)
    page(state)
    const costs = ['c0', 'c1'].map((id) => {
      page(state)
      return callsIn(() => page(rename(state, id, 'a')))
    })
    expect(costs[0]).toBe(costs[1])
    expect(costs[0]).toBeLessThan(20)
  })

  test('windows share the work of their query', () => {
    const odd = cities.where(counted((city) => city.population % 2))
    const windows = [0, 50, 100].map((start) => odd.window(start, 50))
    const readAll = (one: State) => callsIn(() => windows.forEach((window) => window(one)))
    expect([state, edits[0]].map(readAll)).toEqual([size, 1])
  })
})

test('where most rows changed, an operator starts afresh and calls once for each row', () => {
  const state = makeState(1_000)
  const groups = sources().cities.groupBy(country, { n: count() })
  groups(state)
  const cities = state.cities.setAll(state.cities.slice(100).map((city) => ({ ...city })))
  expect(callsIn(() => groups({ ...state, cities }))).toBe(1_000)
})

test('a diff of two results reads only what differs', () => {
  const state = makeState(1_000)
  const { cities, countries } = sources()
  const joined = cities.leftJoin(countries, country, join)
  const [older, newer] = [joined(state), joined(editCity(state, 5, { population: 1 }))]
  expect(callsIn(() => expect([...older.diff(newer)]).toHaveLength(1))).toBeLessThan(6)
})
