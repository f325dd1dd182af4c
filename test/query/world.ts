import { Table } from '../../src/index.js'
import { from } from '../../src/query/index.js'

export interface City {
  readonly id: number
  readonly country: string | null
  readonly population: number
}

export interface Country {
  readonly id: string
  readonly name: string
}

export interface State {
  readonly cities: Table<City, number>
  readonly countries: Table<Country, string>
}

/** Half the cities are in the country `c0`, and the rest spread over `c1` to `c39`. */
export function makeState(size: number): State {
  const cities = Array.from({ length: size }, (_, id) => ({
    id,
    country: id % 2 ? `c${1 + (id % 39)}` : 'c0',
    population: (id * 7919) % 100_003,
  }))
  const countries = Array.from({ length: 40 }, (_, i) => ({ id: `c${i}`, name: `n${i + 10}` }))
  return {
    cities: Table.from<City, number>(cities, BY_ID),
    countries: Table.from(countries, BY_CODE),
  }
}

const BY_ID = { id: (city: City) => city.id }
const BY_CODE = { id: (country: Country) => country.id }

export const editCity = (state: State, id: number, fields: Partial<City>): State => ({
  ...state,
  cities: state.cities.update(id, (city) => ({ ...city, ...fields })),
})

export const rename = (state: State, id: string, name: string): State => ({
  ...state,
  countries: state.countries.set({ id, name }),
})

export const sources = () => ({
  cities: from((state: State) => state.cities),
  countries: from((state: State) => state.countries),
})

export const countryOf = (city: City) => city.country
export const populationOf = (city: City) => city.population
export const withName = (city: City, country?: Country) => ({ ...city, name: country?.name })
