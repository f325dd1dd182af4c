import { checkCount, sliceBound } from '../core/checks.js'
import type { Yield } from '../core/iterator.js'
import type { Decide, DiffVisitor, MergePlan } from '../core/keyed.js'
import { NONE, ROOT, RULES } from '../core/protocol.js'
import { locate, placeAt, scanSpan, spanOf } from './positions.js'
import { withSortedReads, type BaseClass, type SortedClass, type SortedReader } from './reads.js'
import { checkKey, hashSortedKey, sameRules } from './rules.js'
import type { Bounds, ScanOptions, SortedParts } from './types.js'

type Callback = (value: unknown, key: unknown) => unknown

/** What `withSortedVersion` adds to its base, beside the primitives of `BaseMap` and `BaseSet`. */
export interface SortedVersion extends SortedReader, SortedParts<unknown, unknown> {
  /** A version with these rules and another root. */
  withRoot(root: unknown): this
}

export function withSortedVersion(Base: BaseClass): SortedClass<SortedVersion> {
  return class extends withSortedReads(Base) implements SortedVersion {
    withRoot(root: unknown): this {
      return root === this[ROOT]
        ? this
        : new (this.constructor as SortedClass<this>)(root, this[RULES])
    }

    override snapshot(): this {
      return this
    }

    override iterate(yields: Yield, options?: ScanOptions<unknown>): IterableIterator<unknown> {
      if (options === undefined) return scanSpan(this, 0, this.size, false, yields)
      return scanSpan(this, ...spanOf(this, options), options.reverse, yields)
    }

    some(test: Callback): boolean {
      const rules = this[RULES]
      return rules.engine.some(this[ROOT], test, rules)
    }

    write(key: unknown, value: unknown, decide?: Decide): this {
      const rules = this[RULES]
      checkKey(key, rules, this.size)
      return this.withRoot(rules.engine.write(this[ROOT], key, value, decide, rules, null))
    }

    clear(): this {
      return this.size === 0 ? this : this.withRoot(this[RULES].engine.empty)
    }

    isCompatible(other: unknown): boolean {
      return (
        other?.constructor === this.constructor && sameRules(this[RULES], (other as this)[RULES])
      )
    }

    transform(change: Callback): this {
      const rules = this[RULES]
      return this.withRoot(rules.engine.transform(this[ROOT], change, rules))
    }

    merge(other: this, plan: MergePlan): this {
      const rules = this[RULES]
      return this.withRoot(rules.engine.merge(this[ROOT], other[ROOT], plan, rules))
    }

    compareWith(newer: this, visit: DiffVisitor): boolean {
      const rules = this[RULES]
      return rules.engine.diff(this[ROOT], newer[ROOT], visit, rules)
    }

    hashKey(key: unknown): number {
      return hashSortedKey(key, this[RULES])
    }

    deleteFirst(): this {
      return this.size === 0 ? this : this.write(placeAt(this, 0)!.key, NONE)
    }

    deleteLast(): this {
      return this.size === 0 ? this : this.write(placeAt(this, this.size - 1)!.key, NONE)
    }

    slice(start = 0, end: number = this.size): this {
      start = sliceBound('start', start, this.size)
      end = sliceBound('end', end, this.size)
      if (start >= end) return this.clear()
      if (end - start === this.size) return this
      const rules = this[RULES]
      return this.withRoot(rules.engine.slice(this[ROOT], start, end, rules))
    }

    take(count: number): this {
      return this.slice(0, checkCount('count', count))
    }

    takeLast(count: number): this {
      return this.slice(Math.max(this.size - checkCount('count', count), 0))
    }

    range(bounds: Bounds<unknown>): this {
      return this.slice(...spanOf(this, bounds))
    }

    deleteRange(bounds: Bounds<unknown>): this {
      const [start, end] = spanOf(this, bounds)
      if (start === end) return this
      const below = this.slice(0, start)
      const above = this.slice(end)
      if (below.size === 0 || above.size === 0) return below.size === 0 ? above : below
      const rules = this[RULES]
      return this.withRoot(rules.engine.concat(below[ROOT], above[ROOT], rules))
    }

    split(key: unknown): [this, unknown, this] {
      const index = locate(this, key)
      return index < 0
        ? [this.slice(0, ~index), undefined, this.slice(~index)]
        : [this.slice(0, index), this.at(index), this.slice(index + 1)]
    }
  }
}
