// Maps and sets, as versions and as builders, already extend four different core classes. What
// order adds to them is written once, as functions from a base class to a subclass. A bundler
// drops the calls whose results go unused.

import type { Yield } from '../../core/iterator.js'
import type { Decide } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import type { SortedRules } from '../../nodes/engine.js'
import { cursorAt } from './cursor.js'
import { rank, fromEitherEnd, locate, placeAt, spanOf } from './positions.js'
import { checkKey, type SortedState } from './rules.js'
import type { Bounds, Cursor, ScanOptions, SortedReads } from './types.js'

export type BaseClass = abstract new () => object

/** What `withSortedReads` adds to its base, and the members that it leaves to subclasses. */
export interface SortedReader extends SortedReads<unknown, unknown, unknown> {
  root: unknown
  readonly rules: SortedRules
  size: number
  iterate(yields: Yield, options?: ScanOptions<unknown>): IterableIterator<unknown>
  /** A builder's token. */
  owner?: Owner
  /** A builder's version with the current contents. */
  persistent?(): SortedState
  /** A version with these rules and another root. A builder takes the root itself. */
  withRoot(root: unknown): this
  write(key: unknown, value: unknown, decide?: Decide): this
  clear(): this
}

export type SortedClass<Instance> = new (root: unknown, rules: SortedRules) => Instance

export function elementAt(state: SortedState, index: number): unknown {
  const place = placeAt(state, index)
  return place && (state.rules.keysOnly ? place.key : [place.key, place.value])
}

export function deleteAt<Reader extends SortedReader>(reader: Reader, index: number): Reader {
  return reader.size ? reader.write(placeAt(reader, index)!.key, NONE) : reader
}

export function withSortedReads(Base: BaseClass): SortedClass<SortedReader> {
  return class extends Base implements SortedReader {
    declare root: unknown
    declare readonly rules: SortedRules
    declare size: number
    declare keys: SortedReader['keys']
    declare values: SortedReader['values']
    declare entries: SortedReader['entries']
    declare iterate: SortedReader['iterate']
    declare withRoot: (root: unknown) => this
    declare owner?: Owner
    declare persistent?: () => SortedState

    constructor(root: unknown, rules: SortedRules) {
      super()
      this.size = rules.engine.size(root)
      this.root = root
      this.rules = rules
    }

    get(key: unknown, fallback?: unknown): unknown {
      const rules = this.rules
      return rules.engine.get(this.root, checkKey(key, rules, this.size), fallback, rules)
    }

    write(key: unknown, value: unknown, decide?: Decide): this {
      const rules = this.rules
      checkKey(key, rules, this.size)
      return this.withRoot(
        rules.engine.write(this.root, key, value, decide, rules, this.owner ?? null),
      )
    }

    clear(): this {
      return this.size ? this.withRoot(this.rules.engine.empty) : this
    }

    first(): unknown {
      return elementAt(this, 0)
    }

    last(): unknown {
      return elementAt(this, this.size - 1)
    }

    floor(key: unknown): unknown {
      return elementAt(this, rank(this, key, true) - 1)
    }

    ceiling(key: unknown): unknown {
      return elementAt(this, rank(this, key))
    }

    lower(key: unknown): unknown {
      return elementAt(this, rank(this, key) - 1)
    }

    higher(key: unknown): unknown {
      return elementAt(this, rank(this, key, true))
    }

    at(index: number): unknown {
      return elementAt(this, fromEitherEnd(this, index))
    }

    indexOf(key: unknown): number {
      return Math.max(locate(this, key), -1)
    }

    rank(key: unknown): number {
      return rank(this, key)
    }

    count(bounds?: Bounds<unknown>): number {
      const [start, end] = spanOf(this, bounds)
      return end - start
    }

    cursor(key: unknown): Cursor<unknown, unknown> | undefined {
      return cursorAt(this.persistent?.() ?? this, rank(this, key))
    }

    cursorAt(index: number): Cursor<unknown, unknown> | undefined {
      return cursorAt(this.persistent?.() ?? this, fromEitherEnd(this, index))
    }
  }
}
