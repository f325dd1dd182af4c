import type { Persistent, Readable } from '../../core/collection.js'

/** What every sequence and its builder offer for reading. Indices follow the order of iteration. */
export interface ReadableSequence<T> extends Readable<T> {
  /** The index of the first element that equals `value` by the default equality, or -1. O(n). */
  indexOf(value: T): number
  /** Whether an element equals `value` by the default equality. O(n). */
  includes(value: T): boolean
  /** The index of the first element that passes the test, or -1. O(n). */
  findIndex(test: (value: T, index: number) => unknown): number
}

/** A version of a sequence. It equals any sequence that iterates over equal elements. */
export interface PersistentSequence<T, Transient> extends Persistent<Transient> {
  /** Keeps the elements that pass the test. O(n). */
  filter(test: (value: T, index: number) => unknown): this
}
