// Each of these is a query. After its first call it works only on the rows that changed since the
// call before, also when the slider moves to an older state.
import { asc, count, desc, from, sum } from 'perdure/query'
import type { City } from '../cities.js'
import { simplified } from './format.js'
import type { State, View } from './store.js'

export const selectTable = (state: State) => state.cities.present.table

const cities = from(selectTable)
const countries = from((state: State) => state.countries)

/** A search reads every name, so each is simplified only once. */
const simpleNames = new Map<string, string>()

function simpleName({ name }: { name: string }) {
  if (!simpleNames.has(name)) simpleNames.set(name, simplified(name))
  return simpleNames.get(name)!
}

const population = (city: City) => city.population
const countryOf = (city: City) => city.country

export const selectCountries = countries.orderBy(simpleName)

export const selectLargestCountries = cities
  .groupBy(countryOf, { people: sum(population) })
  .join(
    countries,
    (group) => group.key,
    (group, { name }) => ({ ...group, name }),
  )
  .orderBy(desc((group) => group.people))
  .window(0, 8)

/** The cities that differ from what they were at first. */
export const selectEdited = from((state: State) => state.originals)
  .join(
    cities,
    (before) => before.cityId,
    (before, city) => ({ before, city }),
  )
  .where(({ before, city }) => before.name !== city.name || before.population !== city.population)
  .select(({ city }) => city)

/** A query sorts when it is first called, so an order that nobody asks for costs nothing. */
const ORDERS = {
  name: [asc, desc].map((way) => cities.orderBy(way(simpleName))),
  population: [asc, desc].map((way) => cities.orderBy(way(population))),
}

function queriesFor({ column, descending, country, search }: View) {
  const wanted = simplified(search).trim()
  const matches = (city: City) =>
    (!country || city.country === country) && simpleName(city).includes(wanted)
  const ordered = column === 'country' ? ORDERS.name[0] : ORDERS[column][Number(descending)]
  const shown = country || wanted ? ordered.where(matches) : ordered
  const list =
    column === 'country'
      ? countries
          .orderBy((descending ? desc : asc)(simpleName))
          .joinMany(shown, countryOf, ({ name }, city) => ({ city, countryName: name }))
      : shown.leftJoin(countries, countryOf, (city, its) => ({
          city,
          countryName: its?.name ?? '',
        }))
  return { list, totals: shown.aggregate({ count: count(), people: sum(population) }) }
}

const queriesByView = new WeakMap<View, ReturnType<typeof queriesFor>>()

function queriesOf({ view }: State) {
  if (!queriesByView.has(view)) queriesByView.set(view, queriesFor(view))
  return queriesByView.get(view)!
}

export const selectList = (state: State) => queriesOf(state).list(state)
export const selectTotals = (state: State) => queriesOf(state).totals(state)
