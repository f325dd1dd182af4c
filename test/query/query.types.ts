import type { HashMap, Table } from 'perdure'
import { asc, average, count, desc, fold, from, max, min, sum, top } from 'perdure/query'
import type { Query, QueryResult } from 'perdure/query'
import { expectTypeOf } from 'vitest'

interface City {
  id: number
  name: string
  country: string
  population: number
  height: number | null
}
interface Country {
  name: string
}
interface State {
  cities: Table<City, number, { name: string }>
  countries: HashMap<string, Country>
}
declare const state: State

const cities = from((s: State) => s.cities)
const countries = from((s: Pick<State, 'countries'>) => s.countries)
expectTypeOf(cities).toEqualTypeOf<Query<State, City, number>>()
expectTypeOf(countries(state)).toEqualTypeOf<QueryResult<Country, string>>()

const largest = cities.orderBy(
  desc((c) => c.population),
  asc(
    (c) => c.height,
    (a, b) => a - b,
  ),
  (c, id) => c.name + id.toFixed(),
)
const page = largest
  .leftJoin(
    countries,
    (c) => c.country,
    (city, country) => ({ name: city.name, countryName: country?.name }),
  )
  .window(0, 50)
expectTypeOf(page(state)).toEqualTypeOf<
  readonly { name: string; countryName: string | undefined }[]
>()

const byCountry = countries.orderBy(desc((_, code) => code.length)).joinMany(
  largest,
  (c) => c.country,
  (country, city) => country.name + city.name,
)
expectTypeOf(byCountry(state)).toEqualTypeOf<QueryResult<string, number>>()

const groups = cities
  .groupBy((c) => c.country, {
    n: count(),
    people: sum((c) => c.population),
    most: max((c) => c.population),
    lowest: min((c) => c.height),
    mean: average((c) => c.population),
    best: top(
      3,
      desc((c) => c.population),
    ),
    names: fold({ empty: '', concat: (a, b) => a + b, measure: (c) => c.name }),
  })
  .where((group) => group.n > 10)
expectTypeOf(groups(state).get('FR')!).toEqualTypeOf<{
  readonly key: string
  readonly n: number
  readonly people: number
  readonly most: number
  readonly lowest: number | undefined
  readonly mean: number
  readonly best: readonly City[]
  readonly names: string
}>()

const totals = cities.aggregate({ n: count(), most: max((c) => c.population) })
expectTypeOf(totals(state)).toEqualTypeOf<{
  readonly n: number
  readonly most: number | undefined
}>()

const heights = cities.select((c) => c.height).where((height): height is number => height !== null)
expectTypeOf(heights(state)).toEqualTypeOf<QueryResult<number, number>>()
expectTypeOf(cities.distinct((c) => c.name)(state)).toEqualTypeOf<QueryResult<City, string>>()
const parts = cities.partitionBy((c) => c.country)
expectTypeOf(parts(state).get('FR')).toEqualTypeOf<QueryResult<City, number>>()

const populationOf = (city: City) => city.population
// @ts-expect-error The ids of countries are strings.
cities.join(countries, populationOf, (city) => city)
// @ts-expect-error A name is no number.
cities.aggregate({ total: sum((c) => c.name) })
// @ts-expect-error These rows are no cities.
countries.aggregate({ total: sum(populationOf) })
// @ts-expect-error The ids differ in type.
cities.union(countries)
// @ts-expect-error The join needs the cities too.
byCountry({ countries: state.countries })
// @ts-expect-error An array is no source.
from((s: { list: City[] }) => s.list)
