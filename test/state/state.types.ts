import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { ABSENT, deriveAggregate, deriveFilter, deriveFold, deriveGroups, deriveMap } from 'perdure'
import { HashMap, HashSet, merge3, SortedMap, Table, UndoHistory } from 'perdure'
import type { Conflict, OrderedMap, Vector } from 'perdure'
import { expectTypeOf } from 'vitest'

interface City {
  id: number
  name: string
  population: number
  tags?: string[]
}

const cities = Table.from([] as City[], {
  id: (city) => city.id,
  indexes: {
    population: (city) => city.population,
    name: { key: (city) => city.name, compare: new Intl.Collator().compare, unique: true },
    tag: { key: (city) => city.tags, multi: true },
  },
})
type Cities = Table<City, number, { population: number; name: string; tag: string }>
expectTypeOf(cities).toEqualTypeOf<Cities>()
expectTypeOf(cities).toExtend<Table<City, number>>()
expectTypeOf(cities.by('tag').getAll('port')).toEqualTypeOf<City[]>()
expectTypeOf(cities.transient().delete(1)).toEqualTypeOf<boolean>()
expectTypeOf(cities.transient().persistent()).toEqualTypeOf<Cities>()
expectTypeOf(Table.empty({ id: (city: City) => city.id })).toEqualTypeOf<Table<City, number>>()
// @ts-expect-error There is no such index.
cities.by('country')
// @ts-expect-error The key has the wrong type.
cities.by('name').getAll(1)

const names = deriveMap((city: City) => city.name)
const sorted = SortedMap.empty<string, City>()
expectTypeOf(names(cities)).toEqualTypeOf<OrderedMap<number, string>>()
expectTypeOf(names(sorted)).toEqualTypeOf<SortedMap<string, string>>()
expectTypeOf(names(HashMap.empty<string, City>())).toExtend<HashMap<string, string>>()
// @ts-expect-error The values are not cities.
names(SortedMap.empty<string, number>())
expectTypeOf(deriveFilter((city: City) => city.population > 0)(cities)).toEqualTypeOf<Cities>()
expectTypeOf(deriveGroups((city: City) => city.name)(cities)).toEqualTypeOf<
  HashMap<string, Cities>
>()

const total = deriveFold({
  initial: 0,
  add: (sum, city: City) => sum + city.population,
  remove: (sum, city) => sum - city.population,
})
expectTypeOf(total(cities)).toEqualTypeOf<number>()
const largest = deriveAggregate({
  empty: 0,
  concat: Math.max,
  measure: (city: City) => city.population,
})
expectTypeOf(largest(sorted, { gte: 'a' })).toEqualTypeOf<number>()

const { merged, conflicts } = merge3(cities, cities, cities, ({ theirs }) =>
  theirs === ABSENT ? ABSENT : { ...theirs, population: 0 },
)
expectTypeOf(merged).toEqualTypeOf<Cities>()
expectTypeOf(conflicts).toEqualTypeOf<Conflict<number, City>[]>()
const set = HashSet.of(1)
expectTypeOf(merge3(set, set, set).merged).toEqualTypeOf<HashSet<number>>()

const history = UndoHistory.of({ cities, title: '' })
expectTypeOf(history.past).toEqualTypeOf<Vector<{ cities: Cities; title: string }>>()

createSlice({
  name: 'cities',
  initialState: { cities, history },
  reducers: {
    added(state, action: PayloadAction<City>) {
      state.cities = state.cities.set(action.payload)
      state.history = state.history.push({ ...state.history.present, cities: state.cities })
      total(state.history.present.cities)
    },
  },
})
