// Every city of the world in a Redux Toolkit store, with undo and live queries: npm start
import { combineReducers, configureStore, createSlice } from '@reduxjs/toolkit'
import { ABSENT, deriveFold, merge3 } from 'perdure'
import * as query from 'perdure/query'
import { createTableAdapter, jump, middlewareOptions, redo, undo, undoable } from 'perdure/redux'
import { loadCities, type City } from './cities.js'

// The toolkit's development checks would be most of what is timed.
process.env.NODE_ENV ??= 'production'

const EDITS = 10_000
const [PARIS, LYON, TOKYO] = [2988507, 2996944, 1850147]

const adapter = createTableAdapter({
  selectId: (city: City) => city.cityId,
  sortComparer: (a, b) => b.population - a.population,
  indexes: { country: (city: City) => city.country, name: (city: City) => city.name },
})

const slice = createSlice({
  name: 'cities',
  initialState: adapter.getInitialState(),
  reducers: { cityUpdated: adapter.updateOne, cityRemoved: adapter.removeOne },
})
const { cityUpdated, cityRemoved } = slice.actions

const rows = loadCities()
const store = measure(`Load ${count(rows.length)} cities, with three indexes`, () =>
  configureStore({
    reducer: { cities: undoable(slice.reducer) },
    preloadedState: { cities: adapter.getInitialState(undefined, rows) },
    middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
  }),
)
const history = () => store.getState().cities
const table = () => history().present.table
const setPopulation = (id: number, population: number) =>
  store.dispatch(cityUpdated({ id, changes: { population } }))

const answers = measure('Query the indexes', () => ({
  largest: table().by('sorted').slice(0, 3),
  french: table().by('country').count({ gte: 'FR', lte: 'FR' }),
  springfields: table().by('name').getAll('Springfield').length,
  paris: table().by('sorted').indexOf(PARIS) + 1,
}))
console.log(`  the largest: ${answers.largest.map((city) => city.name).join(', ')}`)
console.log(`  ${count(answers.french)} in France, and ${answers.springfields} named Springfield`)
console.log(`  Paris is number ${answers.paris} by population`)

let visited = 0
const totalPopulation = deriveFold({
  initial: 0,
  add: (total: number, city: City) => (visited++, total + city.population),
  remove: (total: number, city: City) => total - city.population,
})
function showTotal() {
  visited = 0
  const total = totalPopulation(table())
  console.log(`  ${count(total)} people; rows visited for the total: ${count(visited)}`)
}
showTotal()

const heapBefore = liveBytes()
measure(`Dispatch ${count(EDITS)} edits, each an undo step`, () => {
  for (let n = 0; n < EDITS; n++) {
    const city = rows[(n * 7919) % rows.length]
    setPopulation(city.cityId, city.population + 100)
  }
})
const perStep = (liveBytes() - heapBefore) / EDITS
console.log(`  ${count(history().past.size)} steps kept, at ${count(perStep)} bytes each`)
showTotal()

measure('Undo one', () => store.dispatch(undo()))
showTotal()
measure('Redo it', () => store.dispatch(redo()))
showTotal()
measure('Undo them all', () => store.dispatch(jump(-EDITS)))
showTotal()

// Two branches from one version: edit, go back, and edit otherwise.
const origin = history().present
const base = table()
setPopulation(PARIS, 2_200_000)
setPopulation(TOKYO, 14_000_000)
const ours = table()
store.dispatch(jump(-2))
setPopulation(PARIS, 2_100_000)
store.dispatch(cityRemoved(LYON))
const theirs = table()

const { merged, conflicts } = measure('Merge two branches', () => merge3(base, ours, theirs))
const describe = (city: City | typeof ABSENT) =>
  city === ABSENT ? 'no city' : `${city.name} at ${count(city.population)}`
console.log(`  ${count(merged.size)} cities, with ${describe(merged.get(TOKYO)!)} and without Lyon`)
for (const { ours, theirs } of conflicts) {
  console.log(`  conflict: ${describe(ours)} (kept), or ${describe(theirs)}`)
}

// A second store, with the same table of cities and one of their countries, under one history.
const countryAdapter = createTableAdapter<{ id: string; name: string }>()
const countrySlice = createSlice({
  name: 'countries',
  initialState: countryAdapter.getInitialState(),
  reducers: { countryUpdated: countryAdapter.updateOne },
})
const regions = new Intl.DisplayNames('en', { type: 'region' })
const codes = [...new Set(rows.map((city) => city.country))]
const countryRows = codes.map((id) => ({ id, name: regions.of(id) ?? id }))
const atlas = configureStore({
  reducer: undoable(combineReducers({ cities: slice.reducer, countries: countrySlice.reducer })),
  preloadedState: {
    cities: origin,
    countries: countryAdapter.getInitialState(undefined, countryRows),
  },
  middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
})

type Atlas = ReturnType<typeof atlas.getState>
const cities = query.from((state: Atlas) => state.present.cities.table)
const countries = query.from((state: Atlas) => state.present.countries.table)
const page = cities
  .orderBy(query.desc((city) => city.population))
  .leftJoin(
    countries,
    (city) => city.country,
    (city, country) => `${city.name} (${country?.name})`,
  )
  .window(0, 50)
const totals = cities
  .groupBy((city) => city.country, {
    cities: query.count(),
    people: query.sum((city) => city.population),
  })
  .orderBy(query.desc((group) => group.people))
  .leftJoin(
    countries,
    (group) => group.key,
    (group, country) => `${country?.name} ${count(group.people)} in ${count(group.cities)} cities`,
  )
  .window(0, 3)

function showQueries(title: string, change?: () => void) {
  const shown = measure(title, () => {
    change?.()
    return { page: page(atlas.getState()), totals: totals(atlas.getState()) }
  })
  console.log(`  page: ${shown.page.slice(0, 4).join(', ')}, and ${shown.page.length - 4} more`)
  console.log(`  totals: ${shown.totals.join('; ')}`)
}
const { countryUpdated } = countrySlice.actions
showQueries(`Join the cities to ${countryRows.length} countries, sort and total them`)
showQueries('Rename China, and ask again', () =>
  atlas.dispatch(countryUpdated({ id: 'CN', changes: { name: '中国' } })),
)
showQueries('Undo that, and ask again', () => atlas.dispatch(undo()))

function measure<Result>(title: string, work: () => Result): Result {
  const start = performance.now()
  const result = work()
  console.log(`${title}: ${(performance.now() - start).toFixed(2)} ms`)
  return result
}

function count(number: number) {
  return Math.round(number).toLocaleString('en')
}

/** Without `node --expose-gc`, this counts garbage too. */
function liveBytes() {
  globalThis.gc?.()
  return process.memoryUsage().heapUsed
}
