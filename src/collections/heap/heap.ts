import { BaseIndexed, cachedHash, mutate } from '../../core/base-collection.js'
import { checkIterable } from '../../core/checks.js'
import { combineHashes, defaultEquals, defaultHash } from '../../core/hash.js'
import { BaseIterator } from '../../core/iterator.js'
import { equalsKeyed } from '../../core/keyed.js'
import { checkedComparator, compareNatural, type Comparator } from '../../core/order.js'
import { kindOf } from '../../core/protocol.js'
import { checkKey } from '../sorted/rules.js'
import type { SortedRules } from '../../nodes/engine.js'
import { build, EMPTY, merge, peek, pop, push, type Tournament } from './tournament.js'

/** As in a sorted collection: `order` is the user's comparator, and `compare` the checked one. */
type HeapRules = Pick<SortedRules, 'order' | 'compare' | 'natural'>

export interface HeapState {
  readonly root: Tournament
  readonly rules: HeapRules
  readonly size: number
}

class PopOrder<T> extends BaseIterator<T> {
  constructor(
    private rest: Tournament,
    private readonly compare: Comparator<unknown>,
  ) {
    super()
  }

  next(): IteratorResult<T, undefined> {
    const { rest } = this
    this.rest = pop(rest, this.compare)
    return { value: peek(rest), done: rest.size === 0 } as IteratorResult<T, undefined>
  }
}

/** The values as a tournament under `rules`. A queue in the same order is one already. */
function adopt(values: Iterable<unknown>, rules: HeapRules): Tournament {
  if (kindOf(values) === 'PriorityQueue') {
    const queue = values as unknown as HeapState
    if (queue.rules.order === rules.order) return queue.root
  }
  const all = [...checkIterable('values', values)]
  for (let i = 0; i < all.length; i++) checkKey(all[i], rules as SortedRules, i)
  return build(all, rules.compare)
}

abstract class HeapAccess<T> extends BaseIndexed<T> implements HeapState {
  declare root: Tournament
  declare readonly rules: HeapRules
  declare size: number

  constructor(root: Tournament, rules: HeapRules) {
    super()
    this.root = root
    this.rules = rules
    this.size = root.size
  }

  /** The result of a write: a version for a version, and a builder itself. */
  protected abstract withRoot(root: Tournament): this

  [Symbol.iterator](): IterableIterator<T> {
    return new PopOrder(this.root, this.rules.compare)
  }

  peek(): T | undefined {
    return peek(this.root) as T | undefined
  }

  push(value: T): this {
    checkKey(value, this.rules as SortedRules, this.size)
    return this.withRoot(push(this.root, value, this.rules.compare))
  }

  pushAll(values: Iterable<T>): this {
    const added = adopt(values, this.rules)
    return this.withRoot(merge(this.root, added, this.rules.compare))
  }

  merge(other: Iterable<T>): this {
    return this.pushAll(checkIterable('other', other))
  }

  clear(): this {
    return this.size === 0 ? this : this.withRoot(EMPTY)
  }
}

export class Heap<T> extends HeapAccess<T> {
  get [Symbol.toStringTag](): string {
    return 'PriorityQueue'
  }

  withRoot(root: Tournament): this {
    return root === this.root ? this : (new Heap(root, this.rules) as this)
  }

  pop(): this {
    return this.withRoot(pop(this.root, this.rules.compare))
  }

  transient(): HeapBuilder<T> {
    return new HeapBuilder(this)
  }

  withMutations(edit: (builder: HeapBuilder<T>) => void): this {
    return mutate<this, HeapBuilder<T>>(this, edit)
  }

  equals(other: unknown): boolean {
    return equalsKeyed(this, other, () => {
      const theirs = new PopOrder(adopt(other as this, this.rules), this.rules.compare)
      return this.some((value) => !defaultEquals(value, theirs.next().value))
    })
  }

  hashCode(): number {
    return cachedHash(this, () =>
      this.reduce((hash, value) => combineHashes(hash, defaultHash(value)), 3),
    )
  }
}

/** It copies paths as a version does, so a comparator that throws cannot leave it half written. */
class HeapBuilder<T> extends HeapAccess<T> {
  constructor(private version: Heap<T>) {
    super(version.root, version.rules)
  }

  get [Symbol.toStringTag](): string {
    return 'PriorityQueueBuilder'
  }

  protected withRoot(root: Tournament): this {
    this.root = root
    this.size = root.size
    return this
  }

  pop(): T | undefined {
    const least = this.peek()
    this.withRoot(pop(this.root, this.rules.compare))
    return least
  }

  persistent(): Heap<T> {
    return (this.version = this.version.withRoot(this.root))
  }
}

export function createHeap<T>(values: Iterable<T>, order: Comparator<T> = compareNatural): Heap<T> {
  const rules = { order, compare: checkedComparator(order), natural: order === compareNatural }
  return new Heap(adopt(values, rules as HeapRules), rules as HeapRules)
}
