// Maps and sets, as versions and as builders, already extend four different core classes. What
// order adds to them is written once, as functions from a base class to a subclass. A bundler
// drops the calls whose results go unused.

import { Yield } from '../core/iterator.js'
import { ROOT, RULES } from '../core/protocol.js'
import type { SortedRules } from '../trees/engine.js'
import { cursorAt } from './cursor.js'
import { countBelow, countThrough, fromEitherEnd, locate, placeAt, spanOf } from './positions.js'
import { checkKey, type SortedState } from './rules.js'
import type { Bounds, Cursor, ScanOptions, SortedReads } from './types.js'

export type BaseClass = abstract new () => object

/** What `withSortedReads` adds to its base, and the two members that it leaves to subclasses. */
export interface SortedReader extends SortedReads<unknown, unknown, unknown> {
  [ROOT]: unknown
  readonly [RULES]: SortedRules
  size: number
  lookup(key: unknown, fallback: unknown): unknown
  iterate(yields: Yield, options?: ScanOptions<unknown>): IterableIterator<unknown>
  /** A version with the current contents. */
  snapshot(): SortedState
}

export type SortedClass<Instance> = new (root: unknown, rules: SortedRules) => Instance

function elementAt(state: SortedState, index: number): unknown {
  const place = placeAt(state, index)
  return place && (state[RULES].keysOnly ? place.key : [place.key, place.value])
}

export function withSortedReads(Base: BaseClass): SortedClass<SortedReader> {
  return class extends Base implements SortedReader {
    declare [ROOT]: unknown
    declare readonly [RULES]: SortedRules
    declare size: number
    declare iterate: SortedReader['iterate']
    declare snapshot: SortedReader['snapshot']

    constructor(root: unknown, rules: SortedRules) {
      super()
      this.size = rules.engine.size(root)
      this[ROOT] = root
      this[RULES] = rules
    }

    get(key: unknown, fallback?: unknown): unknown {
      const rules = this[RULES]
      return rules.engine.get(this[ROOT], checkKey(key, rules, this.size), fallback, rules)
    }

    lookup(key: unknown, fallback: unknown): unknown {
      return this.get(key, fallback)
    }

    first(): unknown {
      return elementAt(this, 0)
    }

    last(): unknown {
      return elementAt(this, this.size - 1)
    }

    floor(key: unknown): unknown {
      return elementAt(this, countThrough(this, key) - 1)
    }

    ceiling(key: unknown): unknown {
      return elementAt(this, countBelow(this, key))
    }

    lower(key: unknown): unknown {
      return elementAt(this, countBelow(this, key) - 1)
    }

    higher(key: unknown): unknown {
      return elementAt(this, countThrough(this, key))
    }

    at(index: number): unknown {
      return elementAt(this, fromEitherEnd(this, index))
    }

    indexOf(key: unknown): number {
      return Math.max(locate(this, key), -1)
    }

    rank(key: unknown): number {
      return countBelow(this, key)
    }

    count(bounds?: Bounds<unknown>): number {
      const [start, end] = spanOf(this, bounds)
      return end - start
    }

    keys(options?: ScanOptions<unknown>): IterableIterator<unknown> {
      return this.iterate(Yield.Keys, options)
    }

    values(options?: ScanOptions<unknown>): IterableIterator<unknown> {
      return this.iterate(this[RULES].keysOnly ? Yield.Keys : Yield.Values, options)
    }

    entries(options?: ScanOptions<unknown>): IterableIterator<unknown> {
      return this.iterate(this[RULES].keysOnly ? Yield.Keys : Yield.Entries, options)
    }

    [Symbol.iterator](): IterableIterator<unknown> {
      return this.entries()
    }

    cursor(key: unknown): Cursor<unknown, unknown> | undefined {
      return cursorAt(this.snapshot(), countBelow(this, key))
    }

    cursorAt(index: number): Cursor<unknown, unknown> | undefined {
      return cursorAt(this.snapshot(), fromEitherEnd(this, index))
    }
  }
}
