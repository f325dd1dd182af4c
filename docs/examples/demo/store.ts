import { configureStore, createSlice, type Action, type PayloadAction } from '@reduxjs/toolkit'
import {
  createTableAdapter,
  middlewareOptions,
  undoable,
  type PreloadedHistory,
} from 'perdure/redux'
import { useDispatch, useSelector } from 'react-redux'
import type { City } from '../cities.js'

/** Sorts "Ürgüp" under U, and "’s-Hertogenbosch" under S. */
const sortName = (city: City) =>
  city.name
    .normalize('NFD')
    .replace(/[^\p{L}\p{N} ]/gu, '')
    .toLowerCase()

export const adapter = createTableAdapter({
  selectId: (city: City) => city.cityId,
  indexes: {
    name: sortName,
    population: (city: City) => city.population,
    // In these two, each country's cities are one run of positions.
    countryAndName: (city: City) => [city.country, sortName(city)],
    countryAndPopulation: (city: City) => [city.country, city.population],
  },
})

const cities = createSlice({
  name: 'cities',
  initialState: adapter.getInitialState(),
  reducers: { cityEdited: adapter.updateOne },
})

export type Column = 'name' | 'country' | 'population'

export interface View {
  column: Column
  descending: boolean
  /** A country's code, or '' for all of them. */
  country: string
}

const initialView: View = { column: 'population', descending: true, country: '' }

const view = createSlice({
  name: 'view',
  initialState: initialView,
  reducers: {
    sorted(state, { payload: column }: PayloadAction<Column>) {
      state.descending = column === state.column ? !state.descending : column === 'population'
      state.column = column
    },
    filtered(state, { payload: country }: PayloadAction<string>) {
      state.country = country
    },
  },
})

const lastChangeMs = createSlice({
  name: 'lastChangeMs',
  initialState: null as number | null,
  reducers: { measured: (_, action: PayloadAction<number>) => action.payload },
})

type Notices = Record<'loading' | 'saving', string | null>

const notices = createSlice({
  name: 'notices',
  initialState: { loading: null, saving: null } as Notices,
  reducers: {
    noticed: (state, action: PayloadAction<Partial<Notices>>) =>
      void Object.assign(state, action.payload),
  },
})

export const { noticed } = notices.actions
export const { cityEdited } = cities.actions
export const { sorted, filtered } = view.actions

/** `preloadedState.cities` is a plain state, as from `freshState`, or a whole `UndoHistory`. */
export function createStore(preloadedState: PreloadedState) {
  return configureStore({
    reducer: {
      cities: undoable(cities.reducer),
      view: view.reducer,
      lastChangeMs: lastChangeMs.reducer,
      notices: notices.reducer,
    },
    preloadedState,
    middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
    // Left to its defaults, the DevTools extension would turn every state into JSON.
    devTools: false,
  })
}

export type PreloadedState = { cities: PreloadedHistory<ReturnType<typeof cities.reducer>> }
export type Store = ReturnType<typeof createStore>
export type State = ReturnType<Store['getState']>

export const freshState = (rows: City[]) => ({ cities: adapter.getInitialState(undefined, rows) })

/** Dispatches an action, and records how long the reducer and every selector on the page took. */
export const timed = (action: Action) => (dispatch: (action: Action) => void) => {
  const start = performance.now()
  dispatch(action)
  dispatch(lastChangeMs.actions.measured(performance.now() - start))
}

export const useAppDispatch = useDispatch.withTypes<Store['dispatch']>()
export const useAppSelector = useSelector.withTypes<State>()
