import type { CollectionIterator } from '../../core/iterator.js'
import type { Comparator } from '../../core/order.js'

/** The ends of a range of keys, in the collection's order. An end that is `undefined` is open. */
export interface Bounds<K> {
  /** Only keys above this one. */
  readonly gt?: K
  /** Only keys at or above this one. */
  readonly gte?: K
  /** Only keys below this one. */
  readonly lt?: K
  /** Only keys at or below this one. */
  readonly lte?: K
  /** Only this key. Unlike the four ends, an `eq` of `undefined` stands for that key. */
  readonly eq?: K
  /** Only strings that start with this text, or arrays with these elements, in natural order. */
  readonly prefix?: string | readonly unknown[]
}

/** The range and direction of a lazy scan. */
export interface ScanOptions<K> extends Bounds<K> {
  /** Goes from the last key to the first. */
  readonly reverse?: boolean
}

/** The options of every sorted collection. An fp-ts `Ord` is one. */
export interface SortedOptions<K> {
  /** The order of keys. The default is `compareNatural`. */
  readonly compare?: Comparator<K>
  /** Applied to each key as it is stored, for keys that the caller goes on to mutate. */
  readonly copy?: (key: K) => K
}

/** A position in one version of a sorted collection. It never changes. In a set, `value` is `key`. */
export interface Cursor<K, V> {
  readonly key: K
  readonly value: V
  /** How many keys come before this one. */
  readonly index: number
  /** The next position; past the end, `undefined`, or the first with `wrap`. O(1) a step of a scan. */
  next(options?: { readonly wrap?: boolean }): Cursor<K, V> | undefined
  /** The position before; past the start, `undefined`, or the last with `wrap`. O(1) likewise. */
  prev(options?: { readonly wrap?: boolean }): Cursor<K, V> | undefined
  /** The nearest later position that passes the test. O(1) for each one passed over. */
  nextWhere(test: (value: V, key: K) => unknown): Cursor<K, V> | undefined
  /** The nearest earlier position that passes the test. O(1) for each one passed over. */
  prevWhere(test: (value: V, key: K) => unknown): Cursor<K, V> | undefined
}

/** The reads that order allows. `Element` is an entry for a map, and a value for a set. */
export interface SortedReads<K, V, Element> {
  /** The element with the least key. O(log n). */
  first(): Element | undefined
  /** The element with the greatest key. O(log n). */
  last(): Element | undefined
  /** The last element at or below `key`. O(log n). */
  floor(key: K): Element | undefined
  /** The first element at or above `key`. O(log n). */
  ceiling(key: K): Element | undefined
  /** The last element below `key`. O(log n). */
  lower(key: K): Element | undefined
  /** The first element above `key`. O(log n). */
  higher(key: K): Element | undefined
  /** The element at an index, counted from the end if negative. O(log n). */
  at(index: number): Element | undefined
  /** The index of a key, or -1 as in an array. O(log n). */
  indexOf(key: K): number
  /** How many keys are below `key`, which need not be present. O(log n). */
  rank(key: K): number
  /** How many keys are within the bounds. O(log n). */
  count(bounds?: Bounds<K>): number
  /** Scans keys. O(log n) to start, then O(1) a step. */
  keys(options?: ScanOptions<K>): CollectionIterator<K>
  /** Scans values. O(log n) to start, then O(1) a step. */
  values(options?: ScanOptions<K>): CollectionIterator<V>
  /** Scans elements. O(log n) to start, then O(1) a step. */
  entries(options?: ScanOptions<K>): CollectionIterator<Element>
  /** A cursor at the first key at or above `key`. A builder's reads its contents as of now. O(log n). */
  cursor(key: K): Cursor<K, V> | undefined
  /** A cursor at an index, counted from the end if negative. O(log n). */
  cursorAt(index: number): Cursor<K, V> | undefined
}

/** The parts of a sorted version. Each shares its nodes with the whole. */
export interface SortedParts<K, Element> {
  /** All but the first element. O(log n). */
  deleteFirst(): this
  /** All but the last element. O(log n). */
  deleteLast(): this
  /** The elements from index `start` up to `end`, as in an array. O(log n). */
  slice(start?: number, end?: number): this
  /** The first `count` elements. O(log n). */
  take(count: number): this
  /** The last `count` elements. O(log n). */
  takeLast(count: number): this
  /** The elements within the bounds. O(log n). */
  range(bounds: Bounds<K>): this
  /** The elements outside the bounds. O(log n). */
  deleteRange(bounds: Bounds<K>): this
  /** The elements below `key`, the one at it, and those above. O(log n). */
  split(key: K): [below: this, element: Element | undefined, above: this]
}

/**
 * The removals that order allows in a builder. A sorted builder's iterators survive its writes:
 * they go on from the next key, and once done stay done.
 */
export interface SortedRemovals<K, Element> {
  /** Removes the first element, and gives it. O(log n). */
  deleteFirst(): Element | undefined
  /** Removes the last element, and gives it. O(log n). */
  deleteLast(): Element | undefined
  /** Removes the elements within the bounds. O(log n). */
  deleteRange(bounds: Bounds<K>): this
}
