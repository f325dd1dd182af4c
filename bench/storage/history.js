// The state that the journal's benchmarks save, on Node and in the browser.
import { Table, UndoHistory } from 'perdure'

const STEPS = 1_000

export const definition = { id: (city) => city.cityId }
export const named = { cities: definition }

export function edited({ cities }, step) {
  const { table } = cities.present
  const city = table.at((step * 7919) % table.size)
  return { cities: cities.push({ table: table.set({ ...city, population: city.population + 1 }) }) }
}

/** A full history, so that each further edit also drops the oldest step. */
export function stateOf(rows) {
  let state = { cities: UndoHistory.of({ table: Table.from(rows, definition) }, { limit: STEPS }) }
  for (let step = 0; step < STEPS; step++) state = edited(state, step)
  return state
}
