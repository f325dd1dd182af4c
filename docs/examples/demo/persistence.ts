// Keeps the cities and their undo history in a journal, which the demo's tabs share.
import { indexedDbStorage, memoryStorage, openJournal, StorageError } from 'perdure/storage'
import type { Journal } from 'perdure/storage'
import type { City } from '../cities.js'
import { firstState } from './first-state.js'
import { adapter, createStore, noticed, savedChanged, type Saved, type Store } from './store.js'

function savingNotice(error: Error): string {
  const code = StorageError.is(error) && error.code
  if (code === 'STORAGE_NEWER') return 'A newer demo has opened in another tab. Reload this one.'
  const cause = code === 'STORAGE_FULL' ? 'Storage is full' : `Saving failed (${error.message})`
  return `${cause}: your latest edits are not saved, and a reload would lose them. The last save is intact.`
}

/** The enhancer does the saving. This only tells the page how far it has got. */
function showProgress(store: Store, journal: Journal<Saved>) {
  let latest: Saved | undefined
  async function follow() {
    const { state } = journal
    if (state === latest) return
    latest = state
    store.dispatch(savedChanged(false))
    try {
      await journal.flush()
    } catch (error) {
      store.dispatch(noticed({ saving: savingNotice(error as Error) }))
      return
    }
    if (state !== latest) return
    store.dispatch(noticed({ saving: null }))
    store.dispatch(savedChanged(true))
  }
  store.subscribe(follow)
  void follow()
}

/** A store with the saved history. Only a first visit needs to fetch the cities. */
export async function openStore(fetchCities: () => Promise<City[]>): Promise<Store> {
  let store: Store | undefined
  let loading: string | null = null
  const options = {
    initial: async () => firstState(await fetchCities(), (text) => (loading = text)),
    named: { cities: adapter },
    freeze: true,
    onError: (error: Error) => store?.dispatch(noticed({ saving: savingNotice(error) })),
  }
  try {
    const journal = await openJournal({ ...options, storage: indexedDbStorage('perdure-demo') })
    store = createStore(journal)
    showProgress(store, journal)
  } catch (error) {
    if (!StorageError.is(error)) throw error
    const readable = error.readable?.state as Saved | undefined
    const initial = () => readable ?? options.initial()
    store = createStore(await openJournal({ ...options, initial, storage: memoryStorage() }))
    loading = `The saved edits could not be opened, and stay as they are, so new edits are not saved. ${error.message}.`
  }
  store.dispatch(noticed({ loading }))
  return store
}
