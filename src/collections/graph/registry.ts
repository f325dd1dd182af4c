// What a graph and a disjoint set have in common: each value gets a number as it is added, and its
// links to others are kept by number. An operation hashes its arguments once, and order follows from
// the numbers rather than from the hashes.

import { BaseElements, someWithIndex } from '../../core/base-collection.js'
import type { Equality } from '../../core/equality.js'
import { defaultHash, hashNumber } from '../../core/hash.js'
import { BaseIterator, type CollectionIterator } from '../../core/iterator.js'
import type { Owner } from '../../core/ownership.js'
import { ABSENT } from '../../core/protocol.js'
import type { MapBuilder, PersistentMap } from '../../core/map.js'
import { HashMap } from '../hashed/hash-map.js'
import { countIds, eachId, getId, NO_IDS, scanIds, setId, type IdMap } from './id-map.js'

type Ids = PersistentMap<unknown, number>
type IdsBuilder = MapBuilder<unknown, number>

/** What is kept for one value. */
export interface Registered {
  readonly value: unknown
}

/** A write edits one of these: a builder's own, or a copy of a version's. */
export interface Registry<R extends Registered = Registered> {
  ids: Ids | IdsBuilder
  /** Every change gives this a new root, unless a builder owns the root. */
  records: IdMap<R>
  nextId: number
  /** `null` in a version. */
  owner: Owner
}

export interface RegistryRules {
  /** As the user gave it. */
  readonly equality: Equality<unknown> | undefined
}

export function emptyRegistry({ equality }: RegistryRules): Registry<never> {
  const ids = HashMap.empty<unknown, number>({ equality })
  return { ids, records: NO_IDS, nextId: 0, owner: null }
}

export function recordAt<R extends Registered>(
  { records }: Pick<Registry<R>, 'records'>,
  id: number,
): R {
  return getId(records, id)!
}

export function store<R extends Registered>(draft: Registry<R>, id: number, record: R): void {
  draft.records = setId(draft.records, id, record, draft.owner)
}

/** The number of a value. A new one gets the next number, and the record that `create` makes. */
export function register<R extends Registered>(
  draft: Registry<R>,
  value: unknown,
  create: (value: unknown, id: number) => R,
): number {
  const known = draft.ids.get(value)
  if (known !== undefined) return known
  const id = draft.nextId
  draft.ids = draft.ids.set(value, id)
  store(draft, id, create(value, id))
  draft.nextId++
  return id
}

export function unregister(draft: Registry, value: unknown, id: number): void {
  draft.ids = draft.ids.alter(value, () => ABSENT)
  draft.records = setId(draft.records, id, undefined, draft.owner)
}

/** The state of a builder that starts from a version's. */
export function thaw<S extends Registry>(state: S): S {
  return { ...state, ids: (state.ids as Ids).transient(), owner: {} }
}

/** The state of a version that holds what a builder does. */
export function freeze<S extends Registry>(state: S): S {
  state.owner = {}
  return { ...state, ids: (state.ids as IdsBuilder).persistent(), owner: null }
}

/** The records as they are now, whatever a builder goes on to write. */
export function stableRecords<R extends Registered>(state: Registry<R>): IdMap<R> {
  if (state.owner) state.owner = {}
  return state.records
}

/** The receiver's number for each of another's, unless their values do not pair off. */
export function pairIds(mine: Registry, theirs: Registry): Map<number, number> | undefined {
  const pairs = new Map<number, number>()
  eachId(theirs.records, ({ value }, theirId) => {
    const id = mine.ids.get(value)
    if (id !== undefined) pairs.set(theirId, id)
  })
  return new Set(pairs.values()).size === mine.ids.size ? pairs : undefined
}

export function hashValue({ equality }: RegistryRules, value: unknown): number {
  return equality ? hashNumber(equality.hash(value)) : defaultHash(value)
}

class Values<T> extends BaseIterator<T> {
  constructor(private readonly entries: Iterator<[number, Registered]>) {
    super()
  }

  next(): IteratorResult<T, undefined> {
    const { value: entry, done } = this.entries.next()
    return { value: entry?.[1].value, done } as IteratorResult<T, undefined>
  }
}

/** The base of both structures and of their builders. It iterates over the values as they came. */
export abstract class RegistryAccess<
  T,
  State extends Registry,
  Rules extends RegistryRules,
> extends BaseElements<T> {
  declare readonly root: State
  declare readonly rules: Rules

  constructor(state: State, rules: Rules) {
    super()
    this.root = state
    this.rules = rules
  }

  get size(): number {
    return countIds(this.root.records)
  }

  [Symbol.iterator](): CollectionIterator<T> {
    return new Values(scanIds(stableRecords(this.root)))
  }

  some(test: (value: T, index: number) => unknown): boolean {
    return someWithIndex(this, test)
  }

  /** Runs a write: in place for a builder, and on a copy for a version. */
  protected edit(write: (draft: State) => void): this {
    const state = this.root
    if (state.owner) {
      write(state)
      return this
    }
    // An owner for this write alone, so that it copies each node of the records once at most.
    const draft = this.copyOf(state)
    draft.owner = {}
    write(draft)
    draft.owner = null
    return this.withState(draft)
  }

  /** Like `edit`, for many writes. A version makes them through a builder's state. */
  protected editMany(write: (draft: State) => void): this {
    if (this.root.owner) return this.edit(write)
    const draft = thaw(this.root)
    write(draft)
    return this.withState(freeze(draft))
  }

  /** Empties the registry, and sets the structure's own counts. */
  protected cleared(counts: Omit<State, keyof Registry>): this {
    if (this.size === 0) return this
    return this.edit((draft) =>
      Object.assign(draft, counts, { ids: draft.ids.clear(), records: NO_IDS, nextId: 0 }),
    )
  }

  /** A shallow copy. Each kind lists its fields, since one spread for both would be slow. */
  protected abstract copyOf(state: State): State

  /** The result of a write: for a version the one with this state, and for a builder itself. */
  abstract withState(state: State): this
}
