import type { CollectionIterator, Yield } from '../core/iterator.js'
import type { Decide, DiffVisitor, MergePlan, Visit } from '../core/keyed.js'
import type { Comparator } from '../core/order.js'
import type { Owner } from '../core/ownership.js'

/** The checked options of a map or set. All its versions and builders share one. */
export interface KeyedRules {
  readonly engine: KeyedEngine
}

/**
 * All that the faces of maps and sets know of their nodes. To an engine, a set is a map whose values
 * are its keys. An operation that changes nothing gives back the root that it got.
 */
export interface KeyedEngine<Root = unknown, Rules = unknown> {
  readonly empty: Root
  size(root: Root): number
  /** The value of a key, or `fallback`. */
  get(root: Root, key: unknown, fallback: unknown, rules: Rules): unknown
  /**
   * Stores `value`, or what `decide` answers; `NONE` removes the key. It edits the nodes of `owner`
   * in place, but only after the last call of a user's function.
   */
  write(
    root: Root,
    key: unknown,
    value: unknown,
    decide: Decide | undefined,
    rules: Rules,
    owner: Owner,
  ): Root
  /** Calls `change` in order, and keeps each key with its answer, or drops it for `NONE`. */
  transform(root: Root, change: Visit, rules: Rules): Root
  merge(mine: Root, theirs: Root, plan: MergePlan, rules: Rules): Root
  /** Visits the differences, and tells whether `visit` stopped the walk. */
  diff(older: Root, newer: Root, visit: DiffVisitor, rules: Rules): boolean
  /** Calls `test` in order until it passes, and tells whether it did. */
  some(root: Root, test: Visit, rules: Rules): boolean
}

/** The rules of a sorted collection. */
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

/** The engine of a sorted tree. The faces check keys and indices first. Its order is that of keys. */
export interface Engine<Node = unknown, P extends Place = Place> extends KeyedEngine<
  Node,
  SortedRules
> {
  /** The public name of the tree's factory. */
  readonly name: string
  /** Stands for the kind of tree and its settings. Two trees trade nodes only where it agrees. */
  readonly shape: string | number
  /** The options of this tree alone, where it has any. */
  readonly settings?: Readonly<Record<string, number>>
  /** The most common `write`, which stores `value`. A set's stored element stays. */
  put(root: Node, key: unknown, value: unknown, rules: SortedRules, owner: Owner): Node
  /** The `write` that removes a key. */
  remove(root: Node, key: unknown, rules: SortedRules, owner: Owner): Node
  /** The index of a key, or `~rank` if it is absent. */
  locate(root: Node, key: unknown, rules: SortedRules): number
  /** A tree of strictly ascending keys, in O(n). The engine may keep or alter the arrays. */
  build(keys: unknown[], values: unknown[], rules: SortedRules): Node
  /** The entries from `start` up to `end`, where 0 ≤ start < end ≤ size. */
  slice(root: Node, start: number, end: number, rules: SortedRules): Node
  /** Iterates over `count` entries, one or more, from the one at `start`. A set yields keys only. */
  scan(
    root: Node,
    start: number,
    count: number,
    direction: Direction,
    yields: Yield,
    rules: SortedRules,
  ): CollectionIterator<unknown>
  /** The entry at an index that exists. */
  seek(root: Node, index: number, rules: SortedRules): P
  /** The neighbour of an entry, which must exist. O(1) a step over a scan. */
  step(place: P, direction: Direction, rules: SortedRules): P
}
