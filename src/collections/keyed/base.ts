// The faces of all maps and sets. Each kind extends `BaseMap` or `BaseSet`, and its builder extends
// `BaseMapBuilder` or `BaseSetBuilder`. They carry the cold methods, which reach the nodes through
// `rules.engine`. A kind overrides the hot ones, so that each has call sites of its own to optimise.

import { BaseReadable } from '../../core/base-collection.js'
import type { CollectionIterator, Yield } from '../../core/iterator.js'
import type { Decide, Visit } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import type { KeyedRules } from '../../nodes/engine.js'

/** What maps, sets and their builders have in common. */
export abstract class BaseKeyed<Element, V, K> extends BaseReadable<Element, V, K> {
  // Each kind assigns its own fields. A constructor that all kinds shared would be slow for all.
  abstract readonly root: unknown
  abstract readonly rules: KeyedRules

  /** The result of a write: for a version a new one with these rules, and for a builder itself. */
  abstract withRoot(root: unknown): this
  /** `options` are those of a sorted scan. Other kinds have none. */
  protected abstract iterate<T>(yields: Yield, options?: object): CollectionIterator<T>

  /** Refuses a key that this kind cannot hold. */
  protected checkKey(_key: K): void {}

  /** The token under which a write may edit nodes in place. A version has none. */
  protected writer(): Owner {
    return null
  }

  /** A root with the current contents, which no later write alters. */
  protected stableRoot(): unknown {
    return this.root
  }

  get<Fallback = undefined>(key: K, fallback?: Fallback): V | Fallback {
    this.checkKey(key)
    return this.rules.engine.get(this.root, key, fallback, this.rules) as V | Fallback
  }

  has(key: K): boolean {
    return this.get(key, NONE) !== NONE
  }

  some(test: (value: V, key: K) => unknown): boolean {
    return this.rules.engine.some(this.stableRoot(), test as Visit, this.rules)
  }

  /** Stores `value`, or what `decide` answers. `NONE` removes the key. */
  write(key: K, value: unknown, decide?: Decide): this {
    this.checkKey(key)
    const { root, rules } = this
    return this.withRoot(rules.engine.write(root, key, value, decide, rules, this.writer()))
  }

  clear(): this {
    return this.size === 0 ? this : this.withRoot(this.rules.engine.empty)
  }
}
