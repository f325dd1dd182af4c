import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { BiMap, HashMap, SortedMap, structural, Table, Trie, UndoHistory } from '../../src/index.js'
import { asc, average, count, desc, fold, from, max, min, sum, top } from '../../src/query/index.js'
import { countryOf, editCity, makeState, populationOf, rename, sources, withName } from './world.js'
import type { State } from './world.js'

const state = makeState(200)
const listOf = <T>(values: T[]) => SortedMap.from(values.entries())
const values = <T>() => from((map: SortedMap<number, T>) => map)

describe('identity', () => {
  const { cities, countries } = sources()

  test('a joined row stays while both its rows do, also when it moves or comes back', () => {
    const joined = cities.orderBy(populationOf).leftJoin(countries, countryOf, withName)
    const before = joined(state)
    const renamed = joined(rename(state, 'c0', 'new'))
    expect(renamed.get(0)?.name).toBe('new')
    expect(renamed.get(1)).toBe(before.get(1))
    const moved = joined({ ...state, cities: state.cities.move(0, { after: 9 }) })
    expect(moved.get(0)).toBe(before.get(0))
    expect(before.get(0)?.name).toBe('n10')
  })

  test('a change to a parent that no row names leaves the result', () => {
    const joined = cities
      .where((city) => city.country === 'c0')
      .join(countries, countryOf, withName)
    const before = joined(state)
    expect(joined(rename(state, 'c5', 'new'))).toBe(before)
  })

  test('select keeps a row whose fields come out the same', () => {
    const places = cities.select(({ id, country }) => ({ id, country }))
    const before = places(state)
    expect(places(editCity(state, 3, { population: 1 }))).toBe(before)
  })

  test.each([1, 30])('ids made of parts count as the same, where %d rows change', (edits) => {
    const cells = Array.from({ length: 30 }, (_, x) => ({ x, y: 0, visits: 0 }))
    const table = Table.from(cells, { id: ({ x, y }) => [x, y], equality: structural })
    const columns = from((one: typeof table) => one).select(({ x }) => ({ x }))
    const before = columns(table)
    const visited = cells.slice(0, edits).map((cell) => ({ ...cell, visits: 1 }))
    expect(columns(table.setAll(visited))).toBe(before)
  })

  test('groups, their fields and totals stay unless their values change', () => {
    const aggregates = { n: count(), people: sum(populationOf), best: top(2, desc(populationOf)) }
    const groups = cities.groupBy(countryOf, aggregates)
    const sizes = cities.aggregate({ n: count() })
    const [before, sizesBefore] = [groups(state), sizes(state)]
    const edited = editCity(state, 0, { population: 1 })
    expect(groups(edited).get('c0')?.people).toBe(before.get('c0')!.people + 1)
    expect(groups(edited).get('c0')?.best).toBe(before.get('c0')!.best)
    expect(groups(edited).get('c2')).toBe(before.get('c2'))
    expect(sizes(edited)).toBe(sizesBefore)
  })

  test('results outlive a fresh start, where equal rows came from a server', () => {
    const groups = cities.groupBy(countryOf, { people: sum(populationOf) })
    const before = groups(state)
    const copies = state.cities.setAll(state.cities.toArray().map((city) => ({ ...city })))
    expect(groups({ ...state, cities: copies })).toBe(before)
  })

  test('the present and an old version, read in turns, each get a steady answer', () => {
    const page = cities.orderBy(desc(populationOf)).window(0, 3)
    const history = UndoHistory.of(state).push(editCity(state, 0, { population: 1e9 }))
    const read = () => [page(history.present), page(history.undo().present)]
    const first = read()
    expect(first.map(([city]) => city.id === 0)).toEqual([true, false])
    read().forEach((window, i) => expect(window).toBe(first[i]))
  })
})

test('a window over a left join notices a parent that goes and comes back', () => {
  const { cities, countries } = sources()
  const page = cities.leftJoin(countries, countryOf, (_, country) => country?.name).window(0, 3)
  const gone = { ...state, countries: state.countries.delete('c0') }
  expect([state, gone, rename(gone, 'c0', 'back')].map(page)).toEqual([
    ['n10', 'n12', 'n10'],
    [undefined, 'n12', undefined],
    ['back', 'n12', 'back'],
  ])
})

describe('missing values', () => {
  const list = listOf([undefined, 2, null, 1, NaN])

  test('sort last in both directions, and a comparer never sees them', () => {
    const sorted = (key: Parameters<ReturnType<typeof values<any>>['orderBy']>[0], map = list) =>
      values<any>().orderBy(key)(map).toArray()
    expect(sorted((n) => n)).toEqual([1, 2, NaN, null, undefined])
    expect(sorted(desc((n) => n))).toEqual([NaN, 2, 1, null, undefined])
    const byText = desc(
      (n) => n as number,
      (a, b) => a.toFixed().localeCompare(b.toFixed()),
    )
    expect(sorted(byText, list.delete(4))).toEqual([2, 1, null, undefined])
  })

  test('make a group each, and aggregates pass over them', () => {
    const numbers = values<number | null | undefined>()
    expect([
      ...numbers
        .groupBy(
          (n) => n,
          {},
        )(list)
        .ids(),
    ]).toEqual([undefined, 2, null, 1, NaN])
    const self = (n: number | null | undefined) => n
    const all = { n: count(), sum: sum(self), mean: average(self), min: min(self), max: max(self) }
    const totals = numbers.aggregate(all)
    expect(totals(list.delete(4))).toEqual({ n: 4, sum: 3, mean: 1.5, min: 1, max: 2 })
    const none = { n: 0, sum: 0, mean: undefined, min: undefined, max: undefined }
    expect(totals(list.clear())).toStrictEqual(none)
  })
})

describe('sum', () => {
  const totals = values<number>().aggregate({ sum: sum((n) => n) })
  const sumOf = (numbers: number[]) => totals(listOf(numbers)).sum

  test.each([
    [[0.1, 0.2, 0.3], 0.6],
    [[1e100, 1, -1e100], 1],
    [[2 ** 53, 1, 2 ** -1074], 2 ** 53 + 2],
    [[2 ** 53, 1], 2 ** 53],
    [[1e308, 1e308, -1e308], 1e308],
    [[1e308, 1e308], Infinity],
    [[1, 5e-324, -1], 5e-324],
    [[0.1, 0.2, -Infinity], -Infinity],
    [[Infinity, -Infinity], NaN],
  ])('of %j is %d', (numbers, expected) => expect(sumOf(numbers)).toBe(expected))

  test('rounds as one addition does, whatever was added and taken away around it', () => {
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true })
    const property = fc.property(finite, finite, fc.array(finite), (a, b, others) => {
      expect(sumOf([a, ...others, b, ...others.map((n) => -n)])).toBe(a + b + 0)
    })
    fc.assert(property, { numRuns: 300 })
  })

  test('recovers once a NaN is gone', () => {
    const list = listOf([0.1, 0.7])
    const sums = [list, list.set(2, NaN), list.set(2, 0)].map((one) => totals(one).sum)
    expect(sums).toEqual([0.1 + 0.7, NaN, 0.1 + 0.7])
  })
})

describe('sources and keys', () => {
  const rows = from((map: any) => map)

  test('a hashed map or a trie lists its rows by key, and another kind starts afresh', () => {
    const entries = ['b', 'c', 'a', 'ab'].map((key, i) => [key, i] as const)
    for (const kind of [HashMap, Trie, BiMap] as any[]) {
      const map = kind.from(entries)
      expect([...rows(map).ids()]).toEqual(['a', 'ab', 'b', 'c'])
      expect(rows(map.delete('b').set('aa', 9)).toArray()).toEqual([2, 9, 3, 1])
    }
  })

  test('keys without a natural order stay apart', () => {
    const keys = [{}, {}, Symbol('a'), Symbol('a'), new Date(0), new Date(0)]
    const map = HashMap.from(keys.map((key, i) => [key, i] as const))
    rows(map)
    const result: any = rows(map.delete(keys[2]).set(keys[5], 9))
    expect(keys.map((key) => result.get(key))).toEqual([0, 1, undefined, 3, 4, 9])
    expect(result.size).toBe(5)
  })

  test('a join finds ids as the other table or map does', () => {
    const compare = (a: string, b: string) => a.toLowerCase().localeCompare(b.toLowerCase())
    for (const [empty, stored, named] of [
      [SortedMap.empty({ compare }), 'fr', 'FR'],
      [HashMap.empty({ equality: structural }), [1, 2], [1, 2]],
    ] as any[]) {
      const children = listOf([named])
      const joined = from(() => children).join(
        rows,
        (id) => id as never,
        (_, name) => name,
      )
      const maps = [empty, empty.set(stored, 'old'), empty.set(stored, 'new')]
      expect(maps.map((map) => joined(map).toArray())).toEqual([[], ['old'], ['new']])
    }
  })

  test('arrays and dates group by their contents', () => {
    const groups = values<number>().groupBy((n) => [n % 2, new Date(0)], { n: count() })
    const list = listOf([1, 2, 3])
    expect([list, list.delete(0)].map((one) => groups(one).get([1, new Date(0)])?.n)).toEqual([
      2, 1,
    ])
  })

  test('a comparer that never answers 0 still leaves ties in their order', () => {
    const key = asc(
      (n: number) => [n >> 1],
      (a, b) => (a[0] > b[0] ? 1 : -1),
    )
    const sorted = values<number>().orderBy(key)
    const list = listOf([3, 2, 1, 0])
    expect([list, list.delete(1)].map((one) => sorted(one).toArray())).toEqual([
      [1, 0, 3, 2],
      [1, 0, 3],
    ])
  })

  test('a row that was mutated before it was replaced is not listed twice', () => {
    const own = makeState(100)
    const { cities } = sources()
    const sorted = cities.orderBy(desc(populationOf))
    const groups = cities.groupBy(countryOf, { n: count() })
    const read = (one: State) => [sorted(one).size, sorted(one).at(0)?.id, groups(one).get('c0')?.n]
    read(own)
    Object.assign(own.cities.get(4)!, { population: 1e9, country: 'c1' })
    expect(read(editCity(own, 4, {}))).toEqual([100, 4, 49])
  })
})

describe('errors', () => {
  test('a callback that throws leaves the query as it was', () => {
    let calls = 0
    const sorted = sources().cities.orderBy((city) => {
      calls++
      if (city.population < 0) throw new Error('negative')
      return city.population
    })
    const before = sorted(state)
    const good = editCity(state, 1, { population: 1e9 })
    expect(() => sorted(editCity(good, 2, { population: -1 }))).toThrow('negative')
    expect(sorted(state)).toBe(before)
    calls = 0
    const after = sorted(good)
    expect([calls, after.size, after.at(-1)?.id, before.at(-1)?.id === 1]).toEqual([
      2,
      200,
      1,
      false,
    ])
  })

  describe('a combine that throws for one row', () => {
    const { cities, countries } = sources()
    const broken = editCity(state, 150, { country: null })
    const nameOf = (_: unknown, country?: { name: string }) => country!.name
    const joined = () => cities.leftJoin(countries, countryOf, nameOf)

    test('does not fail the states that follow', () => {
      const names = joined()
      expect(() => names(broken).get(150)).toThrow(TypeError)
      expect(names(state).get(150)).toBe('n10')
    })

    test('does not fail a query that never reads the row', () => {
      const first = joined().limit(100).aggregate({ n: count() })
      const states = [state, broken, editCity(broken, 150, { country: 'c1' })]
      expect(states.map((one) => first(one).n)).toEqual([100, 100, 100])
    })

    test('fails a query that reads the row, until it is mended', () => {
      const all = joined().aggregate({ n: count() })
      all(state)
      expect(() => all(broken)).toThrow(TypeError)
      expect(all(editCity(broken, 150, { country: 'c1' })).n).toBe(200)
    })
  })

  const any = values<any>()
  const self = (value: any) => value
  test.each<[string, () => unknown]>([
    ['no natural order (in orderBy, for the row 1)', () => any.orderBy(self)(listOf([1, {}]))],
    ['(in max, for the row 0)', () => any.aggregate({ a: max(self) })(listOf([{}]))],
    ['(in top, for the row 0)', () => any.aggregate({ a: top(1, self) })(listOf([{}]))],
    [
      'NaN, not a number (in orderBy, for the rows 1 and 0)',
      () => any.orderBy(asc(self, (a, b) => a - b))(listOf([1, 'x'])),
    ],
    [
      'in sum, the value for the row 0 must be a number, got "1"',
      () => any.aggregate({ a: sum(self) })(listOf(['1'])),
    ],
    ['from gives must be a persistent map or table', () => any([] as never)],
    ['from gives must be a persistent map', () => any(state.cities.transient() as never)],
    ['selector must be a function', () => from(state.cities as never)],
    ['other must be a query', () => any.union(any.window(0, 1) as never)],
    ['combine must be a function', () => any.leftJoin(any, self, undefined as never)],
    ['the keys of orderBy must be one or more', () => any.orderBy()],
    ['a key of orderBy must be a function', () => any.orderBy('name' as never)],
    ['count must be at least 0', () => any.limit(-1)],
    ['start must be an integer', () => any.window(0.5, 1)],
    ['aggregates must be an object such as', () => any.aggregate(count() as never)],
    ['aggregates.n must be an aggregate', () => any.groupBy(self, { n: count as never })],
    ['an aggregate of groupBy must be other than "key"', () => any.groupBy(self, { key: count() })],
    ['empty must be given', () => fold({ concat: self, measure: self } as never)],
    ['newer must be the result of a query', () => any(listOf([])).diff([] as never)],
  ])('%s', (message, act) => expect(act).toThrow(message))
})

test('a result prints, and is plain JSON', () => {
  const result = values<string>()(listOf(['a', 'b']))
  expect([String(result), JSON.stringify(result)]).toEqual(['QueryResult{"a", "b"}', '["a","b"]'])
})

test('states that the store dropped can be collected', async () => {
  const { cities, countries } = sources()
  const largest = cities.orderBy(desc(populationOf))
  const parts = largest.partitionBy(countryOf)
  const selectors = [
    parts,
    largest.leftJoin(countries, countryOf, withName).window(0, 200),
    countries
      .joinMany(largest, countryOf, (country, city) => withName(city, country))
      .window(0, 200),
    cities.join(countries, countryOf, withName).limit(100).select(populationOf),
    cities.groupBy(countryOf, { best: top(2, populationOf) }),
    countries.whereExists(cities, countryOf).union(countries),
  ]
  const dropped: WeakRef<object>[][] = []
  let present = makeState(200)
  for (let step = 0; step < 40; step++) {
    // Each step leaves another partition behind, and replaces the same city and country.
    present = editCity(present, 2 * step + 1, { population: step })
    present = rename(editCity(present, 0, { population: step }), 'c0', `name ${step}`)
    for (const selector of selectors) selector(present)
    const { cities, countries } = present
    const owned = [present, cities, (cities as any).root, cities.get(0)!, countries.get('c0')!]
    dropped.push(owned.map((value) => new WeakRef(value)))
  }
  await new Promise((resolve) => setTimeout(resolve))
  globalThis.gc!()
  const alive = dropped.flatMap((refs, step) => (refs.some((ref) => ref.deref()) ? step : []))
  expect(alive).toContain(39)
  expect(alive.length).toBeLessThanOrEqual(5)
  expect(selectors.map((selector) => selector(present))).toContain(parts(present))
})
