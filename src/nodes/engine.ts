import type { Yield } from '../core/iterator.js'
import type { Decide, DiffVisitor, MergePlan } from '../core/keyed.js'
import type { Comparator } from '../core/order.js'
import type { Owner } from '../core/ownership.js'

/** The checked options of a sorted collection. All its versions and builders share one. */
export interface SortedRules<E = Engine> {
  readonly engine: E
  /** The comparator as the user gave it, or `compareNatural`. */
  readonly order: Comparator<unknown>
  /** `order`, made to throw rather than answer with a non-number. */
  readonly compare: Comparator<unknown>
  /** Whether the order is the natural one, so that numbers and strings may compare with `<`. */
  readonly natural: boolean
  /** Applied to a key as it is stored. */
  readonly copy: ((key: unknown) => unknown) | undefined
  /** True for a set: each value is its key, and storing another value swaps the key. */
  readonly keysOnly: boolean
}

/** An entry, with whatever its engine needs to reach the next one. It never changes. */
export interface Place {
  readonly key: unknown
  readonly value: unknown
}

export type Direction = 1 | -1

/**
 * All that the sorted faces know of a tree. The faces check keys and indices first. An operation
 * that changes nothing gives back the root that it got.
 */
export interface Engine<Node = unknown, P extends Place = Place> {
  /** The public name of the tree's factory. */
  readonly name: string
  /** Stands for the kind of tree and its settings. Two trees trade nodes only where it agrees. */
  readonly shape: string | number
  /** The options of this tree alone, where it has any. */
  readonly settings?: Readonly<Record<string, number>>
  readonly empty: Node
  size(root: Node): number
  /** The value of a key, or `fallback`. */
  get(root: Node, key: unknown, fallback: unknown, rules: SortedRules): unknown
  /** The index of a key, or `~rank` if it is absent. */
  locate(root: Node, key: unknown, rules: SortedRules): number
  /**
   * Stores `value`, or what `decide` answers, in one walk; `NONE` removes the key. It edits the
   * nodes of `owner` in place, but only after the last call of `compare`, `decide` and `copy`.
   */
  write(
    root: Node,
    key: unknown,
    value: unknown,
    decide: Decide | undefined,
    rules: SortedRules,
    owner: Owner,
  ): Node
  /** A tree of strictly ascending keys, in O(n). The engine may keep or alter the arrays. */
  build(keys: unknown[], values: unknown[], rules: SortedRules): Node
  /** The entries from `start` up to `end`, where 0 ≤ start < end ≤ size. */
  slice(root: Node, start: number, end: number, rules: SortedRules): Node
  /** Calls `change` in key order, and keeps each key with its answer, or drops it for `NONE`. */
  transform(root: Node, change: (value: unknown, key: unknown) => unknown, rules: SortedRules): Node
  merge(mine: Node, theirs: Node, plan: MergePlan, rules: SortedRules): Node
  /** Visits the differences in key order, and tells whether `visit` stopped the walk. */
  diff(older: Node, newer: Node, visit: DiffVisitor, rules: SortedRules): boolean
  /** Calls `test` in key order until it passes, and tells whether it did. */
  some(root: Node, test: (value: unknown, key: unknown) => unknown, rules: SortedRules): boolean
  /** Iterates over `count` entries, one or more, from the one at `start`. A set yields keys only. */
  scan(
    root: Node,
    start: number,
    count: number,
    direction: Direction,
    yields: Yield,
    rules: SortedRules,
  ): IterableIterator<unknown>
  /** The entry at an index that exists. */
  seek(root: Node, index: number, rules: SortedRules): P
  /** The neighbour of an entry, which must exist. O(1) a step over a scan. */
  step(place: P, direction: Direction, rules: SortedRules): P
}
