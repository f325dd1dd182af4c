// Every city of the world in a Redux Toolkit store, with undo: npm start
import { configureStore, createSlice } from '@reduxjs/toolkit'
import { ABSENT, deriveFold, merge3 } from 'perdure'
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
