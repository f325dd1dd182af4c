import type { Action, Reducer, StoreEnhancer } from '@reduxjs/toolkit'
import { isPlainObject } from '../core/built-ins.js'
import { bind, checkBinding, keepFields, type BindOptions } from '../storage/binding.js'
import type { Journal } from '../storage/types.js'

/** Brings the journal's state: once at the start, and then after each change of another writer. */
const LOADED = '@@perdure/JOURNAL_LOADED'

type Slices = Record<string, unknown>

/** The fields of `state` that `other` lacks. */
function slicesBeyond(state: unknown, other: unknown): Slices {
  if (!isPlainObject(state) || !isPlainObject(other)) return {}
  return keepFields(state, (name) => !Object.hasOwn(other, name))
}

/** A store's reducer, which may be replaced, with what a journal adds to it. */
class JournalReducer<State, A extends Action> {
  /** Saved slices whose reducers the store lacks, as with code splitting. */
  private dormant: Slices | undefined
  /** The last answer of `withDormant`. The binding tells states apart by identity. */
  private last: { readonly state: State; readonly whole: State } | undefined

  constructor(public inner: (state: State | undefined, action: A) => State) {}

  private setDormant(slices: Slices): void {
    this.dormant = Object.keys(slices).length > 0 ? slices : undefined
    this.last = undefined
  }

  /** The state as the binding sees it. A slice that it missed would be taken for deleted. */
  withDormant(state: State): State {
    if (!this.dormant) return state
    if (!this.last || this.last.state !== state) {
      this.last = { state, whole: { ...this.dormant, ...state } }
    }
    return this.last.whole
  }

  /** Takes back the last `withDormant`. */
  withoutDormant(whole: State): State {
    return this.last && this.last.whole === whole ? this.last.state : whole
  }

  /** Has the reducer drop the slices that it does not know, and fill in those that are missing. */
  readonly adopt = (loaded: State): State => {
    const state = this.inner(loaded, { type: LOADED } as A)
    this.setDormant(slicesBeyond(loaded, state))
    return this.withDormant(state)
  }

  /** Keeps those of the `saved` slices that `replace`, which gives the new state, takes away. */
  keepThrough(saved: Slices, replace: () => State): void {
    const before = this.dormant ?? {}
    // Listeners run during the replacement, before it is known which slices go.
    const all = { ...before, ...saved }
    this.setDormant(all)
    const gone = slicesBeyond(all, replace())
    const isDormant = (name: string): boolean =>
      Object.hasOwn(before, name) || Object.hasOwn(gone, name)
    this.setDormant(keepFields(all, isDormant))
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
      const getState = (): State => wrapped.withDormant(store.getState())
      const setState = (whole: State): unknown =>
        store.dispatch({ type: LOADED, payload: wrapped.withoutDormant(whole) } as Action as A)
      // Redux gives an enhancer no way to name the state that it is for.
      bind(
        journal,
        { ...store, getState, setState },
        options as BindOptions<State & StoreState, Saved> & BindOptions<State, Saved>,
        wrapped.adopt,
      )
      return {
        ...store,
        replaceReducer(next: Reducer<State, A>): void {
          const state = store.getState()
          const isSaved = (name: string): boolean => Object.hasOwn(Object(journal.state), name)
          wrapped.inner = next
          wrapped.keepThrough(isPlainObject(state) ? keepFields(state, isSaved) : {}, () => {
            store.replaceReducer(wrapped.reduce)
            return store.getState()
          })
        },
      }
    }
}
