import { BaseReadable, cachedHash, mutate } from './base-collection.js'
import { checkFunction, checkIterable, refuse } from './checks.js'
import { mix } from './hash.js'
import { Yield } from './iterator.js'
import { equalsKeyed, keepStored, mergePlan, pickMine, refuseStored } from './keyed.js'
import type { Decide, DiffVisitor, MergePlan } from './keyed.js'
import { checkedComparator, type Comparator } from './order.js'
import { NONE } from './protocol.js'
import { answersByLookup, elementsOf } from './set-operand.js'
import type { SetBuilder, SetChange, SetOperand } from './set.js'

const flip: Decide = (stored, value) => (stored === NONE ? value : NONE)

/** What a set and its builder derive from `get`, `iterate` and `write`. */
export abstract class BaseSetAccess<T> extends BaseReadable<T, T, T> {
  /** The stored equal of `value`, or `fallback`. */
  abstract get<Fallback = undefined>(value: T, fallback?: Fallback): T | Fallback
  /** `options` are those of a sorted set's scan. Other kinds have none. */
  protected abstract iterate(yields: Yield, options?: object): IterableIterator<T>
  /** Stores `element`, or what `decide` answers, in the place of `key`. `NONE` removes it. */
  abstract write(key: T, element: unknown, decide?: Decide): this

  has(value: T): boolean {
    return this.get(value, NONE) !== NONE
  }

  hasAll(values: Iterable<T>): boolean {
    for (const value of checkIterable('values', values)) if (!this.has(value)) return false
    return true
  }

  keys(options?: object): IterableIterator<T> {
    return this.iterate(Yield.Keys, options)
  }

  values(options?: object): IterableIterator<T> {
    return this.keys(options)
  }

  [Symbol.iterator](): IterableIterator<T> {
    return this.keys()
  }

  override some(test: (value: T, key: T) => unknown): boolean {
    for (const value of this) if (test(value, value)) return true
    return false
  }

  min(compare?: Comparator<T>): T | undefined {
    return this.extreme(checkedComparator(compare), -1)
  }

  max(compare?: Comparator<T>): T | undefined {
    return this.extreme(checkedComparator(compare), 1)
  }

  private extreme(compare: Comparator<T>, sign: number): T | undefined {
    if (this.isEmpty()) return undefined
    return this.reduce<T>((best, value) => (sign * compare(value, best) > 0 ? value : best))
  }

  toSorted(compare?: Comparator<T>): T[] {
    const order = checkedComparator(compare)
    // `sort` puts `undefined` last without asking, so the elements go in boxes.
    return Array.from(this, (value) => [value])
      .sort((a, b) => order(a[0], b[0]))
      .map((box) => box[0])
  }

  add(value: T): this {
    return this.write(value, value, keepStored)
  }

  addOrThrow(value: T): this {
    return this.write(value, value, refuseStored)
  }

  replace(value: T): this {
    return this.write(value, value)
  }

  toggle(value: T): this {
    return this.write(value, value, flip)
  }
}

/** Everything in `PersistentSet` that follows from a few primitives: see `BaseMap` for each. */
export abstract class BaseSet<T, Transient extends SetBuilder<T>> extends BaseSetAccess<T> {
  abstract clear(): this
  abstract transient(): Transient
  protected abstract isCompatible(other: unknown): boolean
  /** `change` answers the element itself, or `NONE`. */
  abstract transform(change: (value: T) => unknown): this
  protected abstract mergeNodes(other: this, plan: MergePlan): this
  abstract compareWith(newer: this, visit: DiffVisitor): boolean
  protected abstract hashKey(value: T): number
  /** An empty set of this kind with the options that `map` was given. */
  protected abstract emptyWith(options: object): this

  protected override family(): string {
    return 'set'
  }

  /** The elements of `other` as a compatible set. */
  adopt(other: SetOperand<T>): this {
    return this.isCompatible(other) ? (other as this) : this.clear().addAll(elementsOf(other))
  }

  withMutations(edit: (builder: Transient) => void): this {
    return mutate<this, Transient>(this, edit)
  }

  delete(value: T): this {
    return this.write(value, NONE)
  }

  addAll(values: Iterable<T>): this {
    return this.withMutations((builder) => builder.addAll(values))
  }

  deleteAll(values: Iterable<T>): this {
    return this.withMutations((builder) => builder.deleteAll(values))
  }

  /** The result is of this kind, which each public interface states for itself. */
  map<U>(transform: (value: T) => U, options?: object): never {
    checkFunction('transform', transform)
    const empty = options === undefined ? this.clear() : this.emptyWith(options)
    let unchanged = this.isCompatible(empty)
    const values = Array.from(this, (value) => {
      const next = transform(value)
      unchanged &&= Object.is(next, value)
      return next as unknown as T
    })
    return (unchanged ? this : empty.addAll(values)) as never
  }

  filter(test: (value: T) => unknown): this {
    checkFunction('test', test)
    return this.transform((value) => (test(value) ? value : NONE))
  }

  partition(test: (value: T) => unknown): [this, this] {
    const passed = this.filter(test)
    return [passed, this.difference(passed)]
  }

  union(other: SetOperand<T>): this {
    return this.mergeNodes(this.adopt(other), mergePlan(true, true, pickMine))
  }

  intersection(other: SetOperand<T>): this {
    if (answersByLookup(other, this.size)) return this.filter((value) => other.has(value))
    return this.mergeNodes(this.adopt(other), mergePlan(false, false, pickMine))
  }

  difference(other: SetOperand<T>): this {
    if (answersByLookup(other, this.size)) return this.filter((value) => !other.has(value))
    return this.mergeNodes(this.adopt(other), mergePlan(true, false))
  }

  symmetricDifference(other: SetOperand<T>): this {
    return this.mergeNodes(this.adopt(other), mergePlan(true, true))
  }

  isSubsetOf(other: SetOperand<T>): boolean {
    return this.difference(other).isEmpty()
  }

  isSupersetOf(other: SetOperand<T>): boolean {
    if (this.isCompatible(other)) return (other as this).isSubsetOf(this)
    return !answersByLookup(other, this.size + 1) && this.hasAll(elementsOf(other))
  }

  isDisjointFrom(other: SetOperand<T>): boolean {
    if (this.isCompatible(other) || answersByLookup(other, this.size)) {
      return this.intersection(other).isEmpty()
    }
    for (const value of elementsOf(other)) if (this.has(value)) return false
    return true
  }

  diff(newer: SetOperand<T>): IterableIterator<SetChange<T>> {
    const changes: SetChange<T>[] = []
    this.compareWith(this.adopt(newer), (key, before, after) => {
      if (before === NONE) changes.push({ type: 'added', key: key as T })
      else if (after === NONE) changes.push({ type: 'removed', key: key as T })
    })
    return changes.values()
  }

  patch(changes: Iterable<SetChange<T>>): this {
    return this.withMutations((builder) => {
      for (const change of checkIterable('changes', changes)) {
        if (change?.type === 'added') builder.add(change.key)
        else if (change?.type === 'removed') builder.delete(change.key)
        else refuse('a change', 'of type "added" or "removed"', change)
      }
    })
  }

  equals(other: unknown): boolean {
    return equalsKeyed(this, other, () =>
      this.compareWith(
        this.adopt(other as this),
        (_, mine, theirs) => mine === NONE || theirs === NONE,
      ),
    )
  }

  hashCode(): number {
    return cachedHash(this, () =>
      this.reduce((sum, value) => (sum + mix(this.hashKey(value) + 1)) | 0, 2),
    )
  }
}

/** Everything in `SetBuilder` that follows from `write`. */
export abstract class BaseSetBuilder<T> extends BaseSetAccess<T> {
  delete(value: T): boolean {
    const before = this.size
    return this.write(value, NONE).size < before
  }

  addAll(values: Iterable<T>): this {
    for (const value of checkIterable('values', values)) this.add(value)
    return this
  }

  deleteAll(values: Iterable<T>): this {
    for (const value of checkIterable('values', values)) this.write(value, NONE)
    return this
  }
}
