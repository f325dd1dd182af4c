// Keeps the undo history in localStorage. All the cities would not fit there, so it is saved as
// changes to the state that the page starts with.
import { Table, UndoHistory } from 'perdure'
import { parse, stringify } from 'perdure/codec'
import { adapter, createStore, noticed, type freshState, type State, type Store } from './store.js'

const KEY = 'perdure-demo'
/** A burst of edits makes one save. */
const SAVE_DELAY_MS = 150

type Fresh = ReturnType<typeof freshState>
type History = State['cities']

const optionsFor = ({ cities }: Fresh) => ({
  base: cities,
  named: { cities: adapter },
  freeze: true,
})
const messageOf = (error: unknown) => (error as Error).message

/** The codec checks the format. Whether this is a history of our cities is for us to check. */
function load(text: string, fresh: Fresh): History {
  const history = parse<History>(text, optionsFor(fresh))
  const { size } = fresh.cities.table
  const isOurs = (state: Fresh['cities']) => Table.is(state?.table) && state.table.size === size
  if (UndoHistory.is(history) && history.every(isOurs)) return history
  throw new Error('it is not a history of the cities')
}

/** Moves an unreadable save to a key of its own, and gives that key. */
function setAside(text: string): string {
  const key = `${KEY}-damaged-${new Date().toISOString()}`
  localStorage.setItem(key, text)
  localStorage.removeItem(KEY)
  return key
}

/** `stored` is the text that storage holds now. */
function keepSaving(store: Store, fresh: Fresh, stored: string | null) {
  let saved = store.getState().cities
  let seen = saved
  let timer: number | undefined

  /** Gives what went wrong, if anything did. */
  function write(history: History): string | null {
    try {
      if (localStorage.getItem(KEY) !== stored) {
        return 'The saved edits were changed elsewhere, perhaps in another tab, so edits made here are not saved. Reload to see them.'
      }
      const text = stringify(history, optionsFor(fresh))
      localStorage.setItem(KEY, text)
      stored = text
      saved = history
      return null
    } catch (error) {
      const isFull = (error as Error).name === 'QuotaExceededError'
      const cause = isFull ? 'Storage is full' : `Saving failed (${messageOf(error)})`
      return `${cause}: your latest edits are not saved, and a reload would lose them. The last save is intact.`
    }
  }

  function save() {
    clearTimeout(timer)
    timer = undefined
    const { cities } = store.getState()
    if (cities !== saved) store.dispatch(noticed({ saving: write(cities) }))
  }

  store.subscribe(() => {
    const { cities } = store.getState()
    if (cities !== seen) timer ??= window.setTimeout(save, SAVE_DELAY_MS)
    seen = cities
  })
  addEventListener('pagehide', save)
  document.addEventListener('visibilitychange', save)
}

/** A store with the saved history, if there is one, that saves each change. */
export function openStore(fresh: Fresh): Store {
  const open = (cities: History | Fresh['cities'], loading: string | null = null) => {
    const store = createStore({ cities })
    store.dispatch(noticed({ loading }))
    return store
  }
  const saving = (store: Store, stored: string | null) => (keepSaving(store, fresh, stored), store)

  let text: string | null
  try {
    text = localStorage.getItem(KEY)
  } catch {
    return open(fresh.cities, 'This browser allows no storage here, so edits are not saved.')
  }
  if (text === null) return saving(open(fresh.cities), null)
  try {
    return saving(open(load(text, fresh)), text)
  } catch (error) {
    const damaged = `The saved edits are damaged (${messageOf(error)}).`
    try {
      const kept = `They are kept in localStorage as “${setAside(text)}”, and you start afresh.`
      return saving(open(fresh.cities, `${damaged} ${kept}`), null)
    } catch {
      const left = `Storage is too full to set them aside, so they stay as “${KEY}” and new edits are not saved. Free some storage, then reload.`
      return open(fresh.cities, `${damaged} ${left}`)
    }
  }
}
