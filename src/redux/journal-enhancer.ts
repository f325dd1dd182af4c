import type { Action, Reducer, StoreEnhancer } from '@reduxjs/toolkit'
import { isPlainObject } from '../core/built-ins.js'
import { bind, checkBinding, type BindOptions } from '../storage/binding.js'
import type { Journal } from '../storage/types.js'

/** Brings the journal's state: once at the start, and then after each change of another writer. */
const LOADED = '@@perdure/JOURNAL_LOADED'

type Slices = Record<string, unknown>

/** The fields of `state` that `other` lacks. */
function slicesBeyond(state: unknown, other: unknown): Slices {
  if (!isPlainObject(state) || !isPlainObject(other)) return {}
  return Object.fromEntries(Object.entries(state).filter(([name]) => !Object.hasOwn(other, name)))
}

/** A store's reducer, which may be replaced, with what a journal adds to it. */
class JournalReducer<State, A extends Action> {
  /** Saved slices whose reducers the store does not have yet, as with code splitting. */
  private dormant: Slices | undefined

  constructor(public inner: (state: State | undefined, action: A) => State) {}

  /** Has the reducer drop the slices that it does not know, and fill in those that are missing. */
  readonly adopt = (loaded: State): State => {
    const state = this.inner(loaded, { type: LOADED } as A)
    const dropped = slicesBeyond(loaded, state)
    this.dormant = Object.keys(dropped).length > 0 ? dropped : undefined
    return state
  }

  readonly reduce = (state: State | undefined, action: A): State => {
    if (action.type === LOADED && 'payload' in action) return action.payload as State
    const next = this.inner(state, action)
    const { dormant } = this
    if (!dormant) return next
    const woken = Object.keys(slicesBeyond(next, state)).filter((name) =>
      Object.hasOwn(dormant, name),
    )
    if (woken.length === 0) return next
    // A slice that comes late must start from what was saved, or it would overwrite that.
    const saved = Object.fromEntries(woken.map((name) => [name, dormant[name]]))
    return this.inner({ ...state, ...saved } as State, action)
  }
}

/**
 * Binds a Redux store to a journal. The store starts from the journal's state, saves each change,
 * and follows other tabs. Put it last: `enhancers: (defaults) => defaults().concat(…)`.
 */
export function journalEnhancer<Saved, StoreState = Saved>(
  journal: Journal<Saved>,
  options: BindOptions<StoreState, NoInfer<Saved>> = {},
): StoreEnhancer {
  checkBinding('journalEnhancer', journal, options)
  return (createStore) =>
    <State, A extends Action, Preloaded>(
      reducer: Reducer<State, A, Preloaded>,
      preloadedState?: Preloaded,
    ) => {
      const wrapped = new JournalReducer<State, A>(reducer)
      const store = createStore(wrapped.reduce as Reducer<State, A, Preloaded>, preloadedState)
      const setState = (payload: State): unknown =>
        store.dispatch({ type: LOADED, payload } as Action as A)
      // Redux gives an enhancer no way to name the state that it is for.
      bind(
        journal,
        { ...store, setState },
        options as BindOptions<State & StoreState, Saved> & BindOptions<State, Saved>,
        wrapped.adopt,
      )
      return {
        ...store,
        replaceReducer(next: Reducer<State, A>): void {
          wrapped.inner = next
          store.replaceReducer(wrapped.reduce)
        },
      }
    }
}
