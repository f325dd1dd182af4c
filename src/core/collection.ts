/**
 * What every collection and builder offers for reading. It iterates as `Element`, and its callbacks
 * take `(value, key)`: the key is an index in a sequence, and the value again in a set.
 */
export interface Readable<Element, Value = Element, Key = number> extends Iterable<Element> {
  /** The number of elements. O(1). */
  readonly size: number
  /** Whether there are no elements. O(1). */
  isEmpty(): boolean
  /** Iterates over the elements. O(1) a step. */
  [Symbol.iterator](): IterableIterator<Element>
  /** The elements, in a new array. O(n). */
  toArray(): Element[]
  /** Calls `visit` on each element in order. O(n). */
  forEach(visit: (value: Value, key: Key) => void): void
  /** Whether an element passes the test. It stops at the first that does. O(n). */
  some(test: (value: Value, key: Key) => unknown): boolean
  /** Whether all elements pass the test. It stops at the first that does not. O(n). */
  every(test: (value: Value, key: Key) => unknown): boolean
  /** The first value that passes the test, or `undefined`. O(n). */
  find<Found extends Value>(test: (value: Value, key: Key) => value is Found): Found | undefined
  find(test: (value: Value, key: Key) => unknown): Value | undefined
  /** Folds the elements in order, from `initial`, or else from the first value. O(n). */
  reduce<Total>(step: (total: Total, value: Value, key: Key) => Total, initial: Total): Total
  reduce(step: (total: Value, value: Value, key: Key) => Value): Value
  /** The kind and the first 100 elements, as in `SortedMap{1 => "a"}`. */
  toString(): string
  /** The elements in the form that `from` takes back. O(n). */
  toJSON(): Element[]
}

/** A version: a value that never changes, and that a builder of type `Transient` can start from. */
export interface Persistent<Transient> {
  /** Whether `other` is of this family and has equal contents, by this collection's rules. O(n). */
  equals(other: unknown): boolean
  /** A hash that agrees with `equals` under equal options. O(n) the first time, then O(1). */
  hashCode(): number
  /** An empty collection with the same options. O(1). */
  clear(): this
  /** A mutable builder that starts from this version, and can never alter it. O(1). */
  transient(): Transient
  /** Runs `edit` on a builder and gives the result: this version, if nothing was written. */
  withMutations(edit: (builder: Transient) => void): this
}

/** A mutable collection that writes in place, and gives versions of type `Version`. */
export interface Builder<Version> {
  /** The current contents as a version. The builder stays usable, and cannot alter it. O(1). */
  persistent(): Version
  /** Removes every element. O(1). */
  clear(): this
}
