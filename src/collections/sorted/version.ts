import { checkCount, sliceBound } from '../../core/checks.js'
import type { Yield } from '../../core/iterator.js'
import type { DiffVisitor, MergePlan } from '../../core/keyed.js'
import { locate, rank, scanSpan, spanOf } from './positions.js'
import {
  deleteAt,
  elementAt,
  withSortedReads,
  type BaseClass,
  type SortedClass,
  type SortedReader,
} from './reads.js'
import { hashSortedKey } from './rules.js'
import type { Bounds, ScanOptions, SortedParts } from './types.js'

type Callback = (value: unknown, key: unknown) => unknown

/** What `withSortedVersion` adds to its base, beside the primitives of `BaseMap` and `BaseSet`. */
export interface SortedVersion extends SortedReader, SortedParts<unknown, unknown> {}

export function withSortedVersion(Base: BaseClass): SortedClass<SortedVersion> {
  return class extends withSortedReads(Base) implements SortedVersion {
    declare union: (other: this) => this

    override withRoot(root: unknown): this {
      return root === this.root
        ? this
        : new (this.constructor as SortedClass<this>)(root, this.rules)
    }

    override iterate(yields: Yield, options?: ScanOptions<unknown>): IterableIterator<unknown> {
      return scanSpan(this, ...spanOf(this, options), options?.reverse, yields)
    }

    some(test: Callback): boolean {
      const rules = this.rules
      return rules.engine.some(this.root, test, rules)
    }

    isCompatible(other: unknown): boolean {
      const rules = this.rules
      const theirs = other?.constructor === this.constructor && (other as this).rules
      return (
        theirs &&
        theirs.engine.shape === rules.engine.shape &&
        theirs.order === rules.order &&
        theirs.copy === rules.copy
      )
    }

    transform(change: Callback): this {
      const rules = this.rules
      return this.withRoot(rules.engine.transform(this.root, change, rules))
    }

    mergeNodes(other: this, plan: MergePlan): this {
      const rules = this.rules
      return this.withRoot(rules.engine.merge(this.root, other.root, plan, rules))
    }

    compareWith(newer: this, visit: DiffVisitor): boolean {
      const rules = this.rules
      return rules.engine.diff(this.root, newer.root, visit, rules)
    }

    hashKey(key: unknown): number {
      return hashSortedKey(key, this.rules)
    }

    deleteFirst(): this {
      return deleteAt(this, 0)
    }

    deleteLast(): this {
      return deleteAt(this, this.size - 1)
    }

    slice(start = 0, end: number = this.size): this {
      start = sliceBound('start', start, this.size)
      end = sliceBound('end', end, this.size)
      if (start >= end) return this.clear()
      if (end - start === this.size) return this
      const rules = this.rules
      return this.withRoot(rules.engine.slice(this.root, start, end, rules))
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
      return start < end ? this.slice(0, start).union(this.slice(end)) : this
    }

    split(key: unknown): [this, unknown, this] {
      return [
        this.slice(0, rank(this, key)),
        elementAt(this, locate(this, key)),
        this.slice(rank(this, key, true)),
      ]
    }
  }
}
