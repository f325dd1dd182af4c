import { configureStore, createAction, createSlice } from '@reduxjs/toolkit'
import type { Action, PayloadAction } from '@reduxjs/toolkit'
import { HashMap, Table, type UndoHistory } from 'perdure'
import { revertStep } from 'perdure/deep'
import { clearHistory, createTableAdapter, journalEnhancer } from 'perdure/redux'
import { middlewareOptions, undoable } from 'perdure/redux'
import type { Journal } from 'perdure/storage'
import { useDispatch, useSelector } from 'react-redux'
import type { City } from '../cities.js'
import { countryName } from './format.js'

export const adapter = createTableAdapter({ selectId: (city: City) => city.cityId })

const cities = createSlice({
  name: 'cities',
  initialState: adapter.getInitialState(),
  reducers: {
    cityEdited: (state, { payload }: PayloadAction<{ city: City; changes: Partial<City> }>) =>
      adapter.updateOne(state, { id: payload.city.cityId, changes: payload.changes }),
    citiesRestored: adapter.setMany,
  },
})

export type Cities = ReturnType<typeof cities.reducer>
export const { cityEdited } = cities.actions

const historyReplaced = createAction<UndoHistory<Cities>>('cities/historyReplaced')
const undoableCities = undoable(cities.reducer)

function history(state: UndoHistory<Cities> | undefined, action: Action) {
  return historyReplaced.match(action) ? action.payload : undoableCities(state, action)
}

/** Each city that was ever edited, as it was at first. */
function originals(state = HashMap.empty<number, City>(), action: Action) {
  if (!cityEdited.match(action)) return state
  const { city } = action.payload
  return state.has(city.cityId) ? state : state.set(city.cityId, city)
}

/** The slices that the journal keeps. The others belong to one tab. */
export interface Saved {
  cities: UndoHistory<Cities>
  originals: HashMap<number, City>
}

function countriesOf({ table }: Cities) {
  const codes = new Set(Array.from(table, (city) => city.country))
  return Table.from(
    Array.from(codes, (id) => ({ id, name: countryName(id) })),
    { id: (country) => country.id },
  )
}

export type Column = 'name' | 'country' | 'population'

export interface View {
  column: Column
  descending: boolean
  /** A country's code, or '' for all of them. */
  country: string
  search: string
}

const initialView: View = { column: 'population', descending: true, country: '', search: '' }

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
    searched(state, { payload: search }: PayloadAction<string>) {
      state.search = search
    },
    cleared: () => initialView,
  },
})

const lastChangeMs = createSlice({
  name: 'lastChangeMs',
  initialState: null as number | null,
  reducers: { measured: (_, action: PayloadAction<number>) => action.payload },
})

type Notices = Record<'loading' | 'saving' | 'reverting', string | null>

const notices = createSlice({
  name: 'notices',
  initialState: { loading: null, saving: null, reverting: null } as Notices,
  reducers: {
    noticed: (state, action: PayloadAction<Partial<Notices>>) =>
      void Object.assign(state, action.payload),
  },
  extraReducers(builder) {
    builder.addMatcher(
      ({ type }: Action) => type.startsWith('cities/'),
      (state) => void (state.reverting = null),
    )
  },
})

const isSaved = createSlice({
  name: 'isSaved',
  initialState: false,
  reducers: { savedChanged: (_, action: PayloadAction<boolean>) => action.payload },
})

export const { noticed } = notices.actions
export const { savedChanged } = isSaved.actions
export const { sorted, filtered, searched } = view.actions

export function createStore(journal: Journal<Saved>) {
  const countries = countriesOf(journal.state.cities.present)
  const pick = ({ cities, originals }: Saved) => ({ cities, originals })
  return configureStore({
    reducer: {
      cities: history,
      originals,
      countries: () => countries,
      view: view.reducer,
      lastChangeMs: lastChangeMs.reducer,
      notices: notices.reducer,
      isSaved: isSaved.reducer,
    },
    middleware: (defaults) => defaults(middlewareOptions),
    enhancers: (defaults) => defaults().concat(journalEnhancer(journal, { pick })),
    // Left to its defaults, the DevTools extension would turn every state into JSON.
    devTools: false,
  })
}

export type Store = ReturnType<typeof createStore>
export type State = ReturnType<Store['getState']>

/** Takes back the step that the slider is at with a new last step, and keeps all those after it. */
export function revertShownStep(dispatch: Store['dispatch'], getState: () => State) {
  const { cities } = getState()
  const step = cities.past.size
  const { history, conflicts } = revertStep(cities.jump(cities.future.size), step)
  const kept = `A later step changed the same value as step ${step}, so that value stays.`
  dispatch(timed(historyReplaced(history)))
  dispatch(noticed({ reverting: conflicts.length > 0 ? kept : null }))
}

/** Gives every city its first values, and forgets the history. */
export function reset(dispatch: Store['dispatch'], getState: () => State) {
  dispatch(cities.actions.citiesRestored([...getState().originals.values()]))
  dispatch(clearHistory())
  dispatch(view.actions.cleared())
}

/** Dispatches an action, and records how long the reducer and every selector on the page took. */
export const timed = (action: Action) => (dispatch: (action: Action) => void) => {
  const start = performance.now()
  dispatch(action)
  dispatch(lastChangeMs.actions.measured(performance.now() - start))
}

export const useAppDispatch = useDispatch.withTypes<Store['dispatch']>()
export const useAppSelector = useSelector.withTypes<State>()
