// What a kind tells the tools about itself. Each kind has one description, in its own folder, and
// state/kinds.ts lists them. No collection imports its description, so bundlers can leave it out.

import type { ReadableMap } from './map.js'

/** The kinds in the table of kinds. A builder's kind is its version's, followed by `Builder`. */
export type KindName =
  | 'ArraySet'
  | 'ArrayStack'
  | 'BiMap'
  | 'BloomFilter'
  | 'Deque'
  | 'DisjointSet'
  | 'DynamicSet'
  | 'Graph'
  | 'HashMap'
  | 'HashSet'
  | 'LinkedList'
  | 'MultiMap'
  | 'MultiSet'
  | 'OrderedMap'
  | 'OrderedSet'
  | 'PriorityQueue'
  | 'Queue'
  | 'RingBuffer'
  | 'SegmentTree'
  | 'SortedMap'
  | 'SortedSet'
  | 'Stack'
  | 'Table'
  | 'TableIndex'
  | 'Trie'
  | 'UndoHistory'
  | 'Vector'

/** One linked structure inside a collection. */
export interface NodeTree<Node extends object = object> {
  /** The top node, or nothing for an empty structure. */
  readonly top: Node | null | undefined
  childrenOf(node: Node): Iterable<Node>
}

/** What a collection is made of: nodes of its own, or another collection. Elements are not parts. */
export type Part = NodeTree | { readonly collection: object }

/** How one version of a kind leads to another. */
export interface Changes {
  /** The changes from `older` to `newer`, or `undefined` where none lead there. */
  between(older: object, newer: object): unknown
  /** Applies what `between` gave. A kind without it states its changes as calls of its own writes. */
  apply?(base: object, changes: unknown): unknown
}

/** A kind, whose versions and builders are both a `State`. */
export interface Description<State extends object = object> {
  /** The public interface that it offers: `PersistentMap`, `PersistentSet`, a sequence's or `Table`. */
  readonly shape: 'map' | 'set' | 'sequence' | 'table' | 'other'
  /** Whether it promises an order of iteration, so that a user can rely on it. */
  readonly ordered: boolean
  /** Throws, through `demand`, at the first broken invariant. */
  check(collection: State): void
  parts(collection: State): Iterable<Part>
  /** For a kind that is no map, but is best shown and compared as one. */
  asMap?(collection: State): ReadableMap<unknown, unknown>
  /** Unset where versions are only ever compared whole. */
  readonly changes?: Changes
}

export interface Patchable<Self, Change> {
  diff(newer: Self): Iterable<Change>
  patch(changes: Iterable<Change>): Self
}

/** The changes of a kind whose public `diff` and `patch` leave nothing out. */
export const publicChanges = {
  between: <Self, Change>(older: Patchable<Self, Change>, newer: Self): Change[] => [
    ...older.diff(newer),
  ],
  apply: <Self, Change>(base: Patchable<Self, Change>, changes: Iterable<Change>): Self =>
    base.patch(changes),
} satisfies Changes
