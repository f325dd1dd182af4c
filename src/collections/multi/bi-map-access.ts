import { BaseReadable, type Show } from '../../core/base-collection.js'
import { checkFunction } from '../../core/checks.js'
import type { Equality } from '../../core/equality.js'
import { KeyExistsError, KeyNotFoundError } from '../../core/errors.js'
import type { CollectionIterator } from '../../core/iterator.js'
import type { Alter, ReadableMap } from '../../core/map.js'
import { show } from '../../core/print.js'
import { ABSENT, NONE } from '../../core/protocol.js'
import { showEntry, type InnerMap } from './inner.js'

/** The options of a bimap. */
export interface BiMapOptions<K, V> {
  /** Which keys are the same: `structural`, `byKey(keyOf)` or any `{ hash, equals }`. */
  readonly equality?: Equality<K>
  /** Which values are the same. */
  readonly valueEquality?: Equality<V>
}

/** The reads of a bimap and of its builder. */
export interface ReadableBiMap<K, V> extends ReadableMap<K, V> {
  /** The key that has a value, or `undefined`. O(log n). */
  keyOf(value: V): K | undefined
  /** Whether some key has the value. O(log n). */
  hasValue(value: V): boolean
}

/** The pairs in both directions. The two maps hold the very same objects. */
export interface Directions<Forward, Backward> {
  readonly forward: Forward
  readonly backward: Backward
}

export function valueTaken(value: unknown, holder: unknown): KeyExistsError {
  return new KeyExistsError(value, `Value ${show(value)} already belongs to key ${show(holder)}`)
}

export abstract class BaseBiMap<
  K,
  V,
  Forward extends InnerMap<K, V>,
  Backward extends InnerMap<V, K>,
>
  extends BaseReadable<[K, V], V, K>
  implements ReadableBiMap<K, V>
{
  constructor(
    public size: number,
    readonly root: Directions<Forward, Backward>,
    readonly rules: BiMapOptions<K, V>,
  ) {
    super()
  }

  /** The outcome of a write that gave these maps: a new version, or the builder itself. */
  protected abstract written(forward: Forward, backward: Backward): this

  get(key: K): V | undefined
  get<Fallback>(key: K, fallback: Fallback): V | Fallback
  get<Fallback>(key: K, fallback?: Fallback): V | Fallback | undefined {
    return this.root.forward.get(key, fallback)
  }

  getOrThrow(key: K): V {
    return this.root.forward.getOrThrow(key)
  }

  has(key: K): boolean {
    return this.root.forward.has(key)
  }

  keyOf(value: V): K | undefined {
    return this.root.backward.get(value)
  }

  hasValue(value: V): boolean {
    return this.root.backward.has(value)
  }

  keys(): CollectionIterator<K> {
    return this.root.forward.keys()
  }

  values(): CollectionIterator<V> {
    return this.root.forward.values()
  }

  entries(): CollectionIterator<[K, V]> {
    return this.root.forward.entries()
  }

  [Symbol.iterator](): CollectionIterator<[K, V]> {
    return this.entries()
  }

  some(test: (value: V, key: K) => unknown): boolean {
    return this.root.forward.some(test)
  }

  toObject(): Record<string, V> {
    return this.root.forward.toObject()
  }

  set(key: K, value: V): this {
    let { forward, backward } = this.root
    const oldValue = forward.get(key, NONE)
    if (Object.is(oldValue, value)) return this
    // Of equal keys the stored one stays, and only the backward map can tell which that is.
    const storedKey = oldValue === NONE ? key : backward.getOrThrow(oldValue)
    const holder = backward.get(value, NONE)
    if (oldValue !== NONE) backward = backward.deleteOrThrow(oldValue)
    if (holder !== NONE && !Object.is(holder, storedKey)) {
      forward = forward.deleteOrThrow(holder)
      backward = backward.deleteOrThrow(value)
    }
    return this.written(forward.set(key, value), backward.set(value, storedKey))
  }

  insertOrThrow(key: K, value: V): this {
    if (this.has(key)) throw new KeyExistsError(key)
    if (this.hasValue(value)) throw valueTaken(value, this.keyOf(value))
    return this.set(key, value)
  }

  deleteOrThrow(key: K): this {
    if (!this.has(key)) throw new KeyNotFoundError(key)
    return this.remove(key)
  }

  update(key: K, change: (value: V) => V): this {
    checkFunction('change', change)
    const value = this.get(key, NONE)
    return value === NONE ? this : this.set(key, change(value))
  }

  alter(key: K, change: Alter<V>): this {
    checkFunction('change', change)
    const value = this.get(key, NONE)
    const next = value === NONE ? change(undefined, false) : change(value, true)
    return next === ABSENT ? this.remove(key) : this.set(key, next)
  }

  protected remove(key: K): this {
    const value = this.get(key, NONE)
    return value === NONE ? this : this.removePair(key, value)
  }

  protected removeValue(value: V): this {
    const key = this.root.backward.get(value, NONE)
    return key === NONE ? this : this.removePair(key, value)
  }

  private removePair(key: K, value: V): this {
    // The backward map goes first: if the value was mutated, that throws with nothing removed.
    const backward = this.root.backward.deleteOrThrow(value)
    return this.written(this.root.forward.deleteOrThrow(key), backward)
  }

  protected override print(showValue: Show): string {
    return super.print(showEntry(showValue))
  }
}
