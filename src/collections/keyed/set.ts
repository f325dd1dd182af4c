import { cachedHash, mutate } from '../../core/base-collection.js'
import { checkFunction, checkIterable, refuse } from '../../core/checks.js'
import { mix } from '../../core/hash.js'
import type { CollectionIterator } from '../../core/iterator.js'
import {
  DIFFERENCE,
  equalsKeyed,
  INTERSECTION,
  SYMMETRIC_DIFFERENCE,
  UNION,
} from '../../core/keyed.js'
import type { DiffVisitor, MergePlan, Visit } from '../../core/keyed.js'
import { NONE } from '../../core/protocol.js'
import { answersByLookup, elementsOf } from '../../core/set-operand.js'
import type { SetBuilder, SetChange, SetOperand } from '../../core/set.js'
import { SetAccess } from './set-access.js'

/** All of `PersistentSet` but `map`, whose type each kind states for itself over `mapElements`. */
export abstract class BaseSet<T, Transient extends SetBuilder<T>> extends SetAccess<T> {
  abstract transient(): Transient
  /** Whether a set of this class has the same options, so that nodes can pass between the two. */
  protected abstract hasRulesOf(other: this): boolean
  /** A hash that is the same for elements that this set calls equal. */
  protected abstract hashKey(value: T): number
  /** An empty set of this kind with the options that `map` was given. */
  protected abstract emptyWith(options: object): BaseSet<T, Transient>

  protected override family(): string {
    return 'set'
  }

  isCompatible(other: unknown): other is this {
    return other?.constructor === this.constructor && this.hasRulesOf(other as this)
  }

  /** The elements of `other` as a compatible set. */
  adopt(other: SetOperand<T>): this {
    return this.isCompatible(other) ? other : this.clear().addAll(elementsOf(other))
  }

  /** Keeps each element that `change` answers with, and drops those for which it answers `NONE`. */
  transform(change: (value: T) => unknown): this {
    return this.withRoot(this.rules.engine.transform(this.root, change as Visit, this.rules))
  }

  /** Visits the differences from a compatible set, and tells whether `visit` stopped the walk. */
  compareWith(newer: this, visit: DiffVisitor): boolean {
    return this.rules.engine.diff(this.root, newer.root, visit, this.rules)
  }

  private merge(other: SetOperand<T>, plan: MergePlan): this {
    const { root, rules } = this
    return this.withRoot(rules.engine.merge(root, this.adopt(other).root, plan, rules))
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

  /** A set of this kind that holds the answers of `transform`, under `options` if there are any. */
  protected mapElements(transform: (value: T) => unknown, options: object | undefined): object {
    checkFunction('transform', transform)
    const empty = options === undefined ? this.clear() : this.emptyWith(options)
    let unchanged: boolean = this.isCompatible(empty)
    const values = Array.from(this, (value) => {
      const next = transform(value)
      unchanged &&= Object.is(next, value)
      return next as T
    })
    return unchanged ? this : empty.addAll(values)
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
    return this.merge(other, UNION)
  }

  intersection(other: SetOperand<T>): this {
    if (answersByLookup(other, this.size)) return this.filter((value) => other.has(value))
    return this.merge(other, INTERSECTION)
  }

  difference(other: SetOperand<T>): this {
    if (answersByLookup(other, this.size)) return this.filter((value) => !other.has(value))
    return this.merge(other, DIFFERENCE)
  }

  symmetricDifference(other: SetOperand<T>): this {
    return this.merge(other, SYMMETRIC_DIFFERENCE)
  }

  isSubsetOf(other: SetOperand<T>): boolean {
    return this.difference(other).isEmpty()
  }

  isSupersetOf(other: SetOperand<T>): boolean {
    if (this.isCompatible(other)) return other.isSubsetOf(this)
    return !answersByLookup(other, this.size + 1) && this.hasAll(elementsOf(other))
  }

  isDisjointFrom(other: SetOperand<T>): boolean {
    if (this.isCompatible(other) || answersByLookup(other, this.size)) {
      return this.intersection(other).isEmpty()
    }
    for (const value of elementsOf(other)) if (this.has(value)) return false
    return true
  }

  diff(newer: SetOperand<T>): CollectionIterator<SetChange<T>> {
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
    const differ: DiffVisitor = (_, mine, theirs) => mine === NONE || theirs === NONE
    return equalsKeyed(this, other, () => this.compareWith(this.adopt(other as this), differ))
  }

  hashCode(): number {
    return cachedHash(this, () =>
      this.reduce((sum, value) => (sum + mix(this.hashKey(value) + 1)) | 0, 2),
    )
  }
}
