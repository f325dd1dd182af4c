import { deriveFold, HashMap } from 'perdure'
import type { City } from '../cities.js'
import { adapter, type State, type View } from './store.js'

export const { selectTable } = adapter.getSelectors((state: State) => state.cities.present)
export type CityTable = ReturnType<typeof selectTable>

/** The oldest table in the history: what the page compares with to mark edits. */
export const selectOriginal = ({ cities }: State) => (cities.past.first() ?? cities.present).table

type Totals = HashMap<string, number>

const addTo = (totals: Totals, country: string, people: number) =>
  totals.set(country, totals.get(country, 0) + people)

// After the first call, this visits only the rows that changed since the call before.
const populations = deriveFold({
  initial: HashMap.empty<string, number>(),
  add: (totals: Totals, city: City) => addTo(totals, city.country, city.population),
  remove: (totals: Totals, city: City) => addTo(totals, city.country, -city.population),
})

export const selectPopulations = (state: State) => populations(selectTable(state))

/** The rows that a view shows, as positions in one index. Nothing is sorted, filtered or copied. */
export function listOf(table: CityTable, { column, descending, country }: View) {
  const grouped = table.by(column === 'population' ? 'countryAndPopulation' : 'countryAndName')
  const index = country || column === 'country' ? grouped : table.by(column)
  const start = country ? grouped.count({ lt: [country] }) : 0
  const size = country ? grouped.count({ lt: [`${country}\0`] }) - start : table.size
  return {
    size,
    at: (position: number) => index.at(start + (descending ? size - 1 - position : position))!,
  }
}
