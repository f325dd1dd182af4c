import type { Show } from '../../core/base-collection.js'
import { checkFunction } from '../../core/checks.js'
import { KeyNotFoundError } from '../../core/errors.js'
import { Yield, type CollectionIterator } from '../../core/iterator.js'
import { refuseStored } from '../../core/keyed.js'
import type { Alter, ReadableMap } from '../../core/map.js'
import { ABSENT, NONE } from '../../core/protocol.js'
import { BaseKeyed } from './base.js'

/** The reads and single writes that a map shares with its builder. */
export abstract class MapAccess<K, V> extends BaseKeyed<[K, V], V, K> implements ReadableMap<K, V> {
  getOrThrow(key: K): V {
    const stored = this.get<typeof NONE>(key, NONE)
    if (stored === NONE) throw new KeyNotFoundError(key)
    return stored
  }

  keys(options?: object): CollectionIterator<K> {
    return this.iterate(Yield.Keys, options)
  }

  values(options?: object): CollectionIterator<V> {
    return this.iterate(Yield.Values, options)
  }

  entries(options?: object): CollectionIterator<[K, V]> {
    return this.iterate(Yield.Entries, options)
  }

  [Symbol.iterator](): CollectionIterator<[K, V]> {
    return this.iterate(Yield.Entries)
  }

  toObject(): Record<string, V> {
    return Object.fromEntries(this)
  }

  protected override print(showValue: Show): string {
    return super.print((entry) => (entry as [K, V]).map(showValue).join(' => '))
  }

  set(key: K, value: V): this {
    return this.write(key, value)
  }

  insertOrThrow(key: K, value: V): this {
    return this.write(key, value, refuseStored)
  }

  deleteOrThrow(key: K): this {
    return this.write(key, NONE, (stored) => {
      if (stored === NONE) throw new KeyNotFoundError(key)
      return NONE
    })
  }

  update(key: K, change: (value: V) => V): this {
    checkFunction('change', change)
    return this.writeBy(key, (stored) => (stored === NONE ? NONE : change(stored as V)))
  }

  alter(key: K, change: Alter<V>): this {
    checkFunction('change', change)
    return this.writeBy(key, (stored) => {
      const next = stored === NONE ? change(undefined, false) : change(stored as V, true)
      return next === ABSENT ? NONE : next
    })
  }

  /** A write whose `decide` runs a user's code. */
  protected writeBy(key: K, decide: (stored: unknown) => unknown): this {
    return this.write(key, NONE, decide)
  }
}
