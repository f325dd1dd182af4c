// When a transform throws while loading, redux-persist starts from the initial state and saves that
// over everything. A transform cannot stop the write, but it does decide what is written. So after
// a failed load, it hands back what was stored, key by key.

import { isObject, type Fields } from '../../codec/format.js'

/** Where redux-persist keeps its version. In a store's state, it is one object after rehydration. */
export const PERSIST_KEY = '_persist'

/** redux-persist drops the keys that a state lacks. Those of a failed load go in this field. */
const SET_ASIDE = 'setAside'

const fieldsOf = (value: unknown): Fields => Object(value)

/** One reading of one item of the storage. */
class Load {
  /** What was stored under each key. Emptied once the load has succeeded. */
  private readonly saved = new Map<PropertyKey, unknown>()
  private readonly results = new WeakSet<object>()
  private setAside: unknown
  private failure: { readonly error: unknown } | undefined
  private readonly keys: string[]
  private keysLeft: number

  constructor(private stored: object | undefined) {
    this.keys = Object.keys(fieldsOf(stored))
    this.keysLeft = this.keys.length
  }

  get failed(): boolean {
    return this.failure !== undefined
  }

  /** The first error waits for the last key, so that every key has been seen by then. */
  read(key: PropertyKey, saved: unknown, load: (saved: unknown, key: PropertyKey) => unknown) {
    this.saved.set(key, saved)
    if (key === PERSIST_KEY) this.setAside = fieldsOf(saved)[SET_ASIDE]
    let result: unknown
    try {
      result = load(saved, key)
    } catch (error) {
      this.failure ??= { error }
    }
    if (isObject(result)) this.results.add(result)
    this.keysLeft--
    if (this.keysLeft <= 0) this.finish()
    return result
  }

  private finish(): void {
    if (!this.failure) {
      this.saved.clear()
      this.stored = undefined
      return
    }
    console.error(
      'perdure cannot read what redux-persist stored. It is kept, and nothing new is saved.',
      this.failure.error,
    )
    throw this.failure.error
  }

  /** What to store under a key of `root`: what a failed load found there, or else what `write` gives. */
  save(key: PropertyKey, root: unknown, write: () => unknown): unknown {
    const value = this.saved.has(key) ? this.saved.get(key) : write()
    if (key !== PERSIST_KEY) return value
    const dropped = [...this.saved].filter(([name]) => fieldsOf(root)[String(name)] === undefined)
    if (dropped.length === 0 && this.setAside === undefined) return value
    const setAside = { ...fieldsOf(this.setAside), ...Object.fromEntries(dropped) }
    return { ...fieldsOf(value), [SET_ASIDE]: setAside }
  }

  reached(root: object): boolean {
    return Object.values(root).some((slice) => this.results.has(slice))
  }

  hasKeysOf(root: object): boolean {
    const listed = (keys: string[]) =>
      keys
        .filter((key) => key !== PERSIST_KEY)
        .sort()
        .join()
    return listed(this.keys) === listed(Object.keys(root))
  }

  sharesKeyWith(root: object): boolean {
    return this.keys.some((key) => key !== PERSIST_KEY && Object.hasOwn(root, key))
  }

  failedOn(stored: object): boolean {
    return this.failed && JSON.stringify(this.stored) === JSON.stringify(stored)
  }
}

/** The loads of one transform. It may serve several stores, and is never told which is calling. */
export class Loads {
  private readonly byStored = new WeakMap<object, Load>()
  private readonly byStore = new WeakMap<object, Load | undefined>()
  private unclaimed: Load[] = []

  /** The load that is reading this item. */
  of(stored: object): Load {
    const known = this.byStored.get(stored)
    if (known) return known
    const load = new Load(stored)
    this.byStored.set(stored, load)
    this.unclaimed = [...this.unclaimed.filter((earlier) => !earlier.failedOn(stored)), load]
    return load
  }

  /** The load that a store's state started from, if there was one. */
  behind(root: object): Load | undefined {
    const store = fieldsOf(root)[PERSIST_KEY]
    if (!isObject(store)) return undefined
    if (!this.byStore.has(store)) this.byStore.set(store, this.claim(root))
    return this.byStore.get(store)
  }

  private claim(root: object): Load | undefined {
    const clues = [
      (load: Load) => load.reached(root),
      (load: Load) => load.hasKeysOf(root),
      (load: Load) => load.sharesKeyWith(root),
    ]
    const clue = clues.find((fits) => this.unclaimed.some(fits))
    const likely = clue ? this.unclaimed.filter(clue) : []
    if (likely.length > 1 && likely.some((load) => load.failed)) {
      // A guess could put one store's data in the place of another's. Throwing stops the write.
      throw new Error(
        'a store that shares this persistTransform could not be read, so nothing is saved: ' +
          'give each persistReducer a transform of its own',
      )
    }
    const [claimed] = likely
    this.unclaimed = this.unclaimed.filter((load) => load !== claimed)
    return claimed
  }
}
