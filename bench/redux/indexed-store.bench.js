// The store of `npm start`: all cities under three indexes, with every edit kept as an undo step.
import assert from 'node:assert/strict'
import { ALL_CITIES, cities } from '../support/cities.js'
import { time } from '../support/measure.js'

const EDITS = 500
const GROWTH = 100

async function storeRows() {
  const { configureStore, createReducer } = await import('@reduxjs/toolkit')
  const { createTableAdapter, undoable } = await import('perdure/redux')
  const rows = cities(ALL_CITIES)
  const adapter = createTableAdapter({
    selectId: (city) => city.cityId,
    sortComparer: (a, b) => b.population - a.population,
    indexes: { country: (city) => city.country, name: (city) => city.name },
  })
  const load = () => adapter.getInitialState(undefined, rows)
  const people = (table) => table.reduce((sum, city) => sum + city.population, 0)
  return {
    'edit, keep the step'() {
      const preloadedState = load()
      // An application reads too, and a first read of a range can slow the writes after it.
      assert.ok(preloadedState.table.by('country').count({ gte: 'FR', lte: 'FR' }) > 0)
      const reducer = createReducer(preloadedState, (on) => on.addCase('edit', adapter.updateOne))
      const store = configureStore({ reducer: undoable(reducer), preloadedState })
      let edits = 0
      function run() {
        for (const end = edits + EDITS; edits < end; edits++) {
          const { cityId, population } = rows[(edits * 7919) % rows.length]
          const changes = { population: population + GROWTH }
          store.dispatch({ type: 'edit', payload: { id: cityId, changes } })
        }
        return store.getState().present.table
      }
      const expected = people(preloadedState.table) + EDITS * GROWTH
      return time(run, EDITS, (table) => assert.equal(people(table), expected))
    },
    'load the rows': () =>
      time(load, 1, ({ table }) => assert.equal(table.by('name').size, ALL_CITIES)),
  }
}

export default [
  {
    name: 'Store, 135,233 rows under three indexes',
    targets: { 'edit, keep the step': null, 'load the rows': null },
    quick: true,
    contenders: [{ name: 'perdure', role: 'ours', rows: storeRows }],
  },
]
