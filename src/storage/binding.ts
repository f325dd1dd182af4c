import { isPlainObject } from '../core/built-ins.js'
import { checkFunction, checkOptionalFunction, checkOptions, refuse } from '../core/checks.js'
import { NONE } from '../core/protocol.js'
import { mergeWithJournal } from './merge.js'
import { refuseOthers } from './settings.js'
import type { Journal } from './types.js'

/** Which part of a store's state a journal keeps. */
export interface BindOptions<StoreState, Saved> {
  /** Gives the part to save. By default that is every field that does not hold a function. */
  readonly pick?: (state: StoreState) => Saved
  /** Puts a saved part into the store's state. By default its fields replace those of that name. */
  readonly put?: (state: StoreState, saved: Saved) => StoreState
}

/** A store that `bindStore` can bind, such as zustand's. */
export interface BindableStore<StoreState> {
  getState(): StoreState
  /** Gets a whole state. The `true` tells zustand not to merge it into the old one. */
  setState(state: NoInfer<StoreState>, replace: true): unknown
  subscribe(listener: () => void): () => void
}

type Fields = Record<string, unknown>

export function keepFields(object: Fields, keep: (name: string) => boolean): Fields {
  const names = Object.keys(object)
  if (names.every(keep)) return object
  return Object.fromEntries(names.filter(keep).map((name) => [name, object[name]]))
}

/** A function, or an object of nothing but functions, as zustand's stores often group them. */
function isCode(value: unknown): boolean {
  const members = isPlainObject(value) ? Object.values(value) : [value]
  return members.length > 0 && members.every((member) => typeof member === 'function')
}

function withoutFunctions(state: unknown): unknown {
  return isPlainObject(state) ? keepFields(state, (name) => !isCode(state[name])) : state
}

/** `pick` makes a new object each time, so its fields tell whether anything changed. */
function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (!isPlainObject(a) || !isPlainObject(b)) return false
  const names = Object.keys(a)
  if (names.length !== Object.keys(b).length) return false
  return names.every((name) => Object.hasOwn(b, name) && Object.is(a[name], b[name]))
}

/**
 * Lays `after` over `target`, and drops the fields that went since `before`. Fields that neither
 * has stay: the store's unsaved ones, and the journal's that this store does not know.
 */
function overlay(target: unknown, before: unknown, after: unknown): unknown {
  if (!isPlainObject(target) || !isPlainObject(after)) return after
  const went = (name: string): boolean =>
    isPlainObject(before) && Object.hasOwn(before, name) && !Object.hasOwn(after, name)
  return { ...keepFields(target, (name) => !went(name)), ...after }
}

export function checkBinding<StoreState, Saved>(
  owner: string,
  journal: Journal<Saved>,
  options: BindOptions<StoreState, Saved> | undefined,
): void {
  if (typeof journal?.save !== 'function') {
    refuse('journal', 'what openJournal resolves to', journal)
  }
  const { pick, put, ...others } = checkOptions(options)
  refuseOthers(owner, others)
  checkOptionalFunction('pick', pick)
  checkOptionalFunction('put', put)
}

/** Otherwise the saved part would go to the wrong place, and the next edit would overwrite it. */
function checkNeedsNoPut(state: unknown, picked: unknown, saved: unknown): void {
  if (isPlainObject(state) !== isPlainObject(saved)) {
    refuse("without put, the journal's state", "of the same kind as the store's", saved)
  }
  const isSomeFields =
    isPlainObject(state) &&
    isPlainObject(picked) &&
    Object.keys(picked).every((name) => Object.is(picked[name], state[name]))
  if (isSomeFields || Object.is(picked, state)) return
  refuse("without put, pick's result", "an object with some of the state's own fields", picked)
}

/** `bindStore`, for a store that has a say in the state that it is given: `adopt`. */
export function bind<StoreState, Saved>(
  journal: Journal<Saved>,
  store: BindableStore<StoreState>,
  { pick, put }: BindOptions<StoreState, Saved>,
  adopt: (state: StoreState) => StoreState = (state) => state,
): () => void {
  const partOf = pick ?? withoutFunctions
  /** The journal's state and the store's part of it, when the two last agreed. */
  let agreed: { readonly saved: unknown; readonly picked: unknown } = { saved: NONE, picked: NONE }
  /** The store's state then. Without it, a `pick` that builds new objects would echo each change. */
  let seen: unknown = NONE

  function send(): void {
    const state = store.getState()
    if (Object.is(state, seen)) return
    seen = state
    const picked = partOf(state)
    if (!isSame(picked, agreed.picked)) save(overlay(agreed.saved, agreed.picked, picked), picked)
  }

  function save(ours: unknown, picked: unknown): void {
    // The journal may be ahead: a store can tell of its change late, or share it with another store.
    const merged = mergeWithJournal(agreed.saved, ours, journal)
    agreed = { saved: ours, picked }
    void journal.save(merged as Saved)
  }

  /** The default `put`. The journal may hold fields that this store does not save: those stay out. */
  function putFields(state: StoreState, saved: unknown): unknown {
    if (!isPlainObject(state) || !isPlainObject(saved)) return saved
    const picked = partOf({ ...state, ...saved })
    const isOurs = (name: string): boolean =>
      Object.hasOwn(Object(picked), name) && !isCode(state[name])
    const ownPart = (fields: unknown): unknown =>
      isPlainObject(fields) ? keepFields(fields, isOurs) : fields
    return overlay(state, ownPart(agreed.saved), ownPart(saved))
  }

  function receive(): void {
    const saved = journal.state
    if (Object.is(saved, agreed.saved)) return
    const state = store.getState()
    const next = adopt(put ? put(state, saved) : (putFields(state, saved) as StoreState))
    agreed = { saved, picked: partOf(next) }
    seen = next
    store.setState(next, true)
  }

  function exchange(): void {
    send()
    receive()
  }

  if (!put) checkNeedsNoPut(store.getState(), partOf(store.getState()), journal.state)
  receive()
  // Fields that the journal lacks are saved now, so that two tabs' first edits have a common base.
  const { saved, picked } = agreed
  if (isPlainObject(saved) && isPlainObject(picked)) {
    const isNew = (name: string): boolean => !Object.hasOwn(saved, name)
    if (Object.keys(picked).some(isNew)) save({ ...saved, ...keepFields(picked, isNew) }, picked)
  }
  const stops = [store.subscribe(exchange), journal.subscribe(exchange)]
  // One of the store's own listeners may have answered the saved state with an edit.
  exchange()
  return () => stops.forEach((stop) => stop())
}

/**
 * Gives a store the journal's state, saves each later change, and passes it other writers' changes.
 * Failures go to the journal's `onError`. It gives the function that ends the binding.
 */
export function bindStore<StoreState, Saved>(
  journal: Journal<Saved>,
  store: BindableStore<StoreState>,
  options: BindOptions<NoInfer<StoreState>, NoInfer<Saved>> = {},
): () => void {
  checkBinding('bindStore', journal, options)
  for (const method of ['getState', 'setState', 'subscribe'] as const) {
    checkFunction(`the store's ${method}`, store?.[method])
  }
  return bind(journal, store, options)
}
