import type { Builder } from '../../core/collection.js'
import { kindOf } from '../../core/protocol.js'
import { arrayOf } from './base.js'
import { cons, firstValues, FROZEN_EVERY, LinkedBuilder, LinkedVersion } from './linked-base.js'
import { replaceStart, rest, skip, type Chain, type Linked } from './linked-base.js'
import type { PersistentSequence, ReadableSequence } from './types.js'

/** What a linked list and its builder share. They iterate from front to back. */
export interface LinkedListAccess<T> extends ReadableSequence<T> {
  /** The element at the front, or `undefined`. O(1). */
  first(): T | undefined
  /** The element at the back, or `undefined`. O(n). */
  last(): T | undefined
  /** The element at an index, which counts from the back if it is negative. O(n). */
  at(index: number): T | undefined
  /** Adds an element at the front. O(1). */
  pushFront(value: T): this
  /** Adds an element at the back. O(n), but in a builder O(1) after the first of a run. */
  pushBack(value: T): this
  /** Adds m elements at the back, in order. O(n + m), but in a builder as m calls of `pushBack`. */
  pushAll(values: Iterable<T>): this
}

/** A persistent singly linked list. Versions that differ at the front share their tails. */
export interface LinkedList<T>
  extends LinkedListAccess<T>, PersistentSequence<T, LinkedListBuilder<T>> {
  /** Removes the element at the front. O(1). */
  popFront(): this
  /** Removes the element at the back. O(n). */
  popBack(): this
  /** Transforms each element. O(n). */
  map<U>(transform: (value: T, index: number) => U): LinkedList<U>
}

/** A mutable linked list. An iterator sees the contents as they were when it was made. */
export interface LinkedListBuilder<T> extends LinkedListAccess<T>, Builder<LinkedList<T>> {
  /** Removes and gives the element at the front, or `undefined`. O(1). */
  popFront(): T | undefined
  /** Removes and gives the element at the back, or `undefined`. O(n). */
  popBack(): T | undefined
}

/** Makes linked lists. */
export interface LinkedListFactory {
  /** An empty list. O(1). */
  empty<T>(): LinkedList<T>
  /** A list of the values, the first at the front. O(n). */
  from<T>(values: Iterable<T>): LinkedList<T>
  /** A list of the values, the first at the front. O(n). */
  of<T>(...values: T[]): LinkedList<T>
  /** Whether a value is a linked list. O(1). */
  is(value: unknown): value is LinkedList<unknown>
}

/** Copies every cell, and adds the values behind them. */
function withLast<L extends Linked>(list: L, values: readonly unknown[]): L {
  if (values.length === 0) return list
  return replaceStart(list, list.size, firstValues(list.root, list.size).concat(values))
}

function withoutLast<L extends Linked>(list: L): L {
  return replaceStart(list, list.size, firstValues(list.root, list.size - 1))
}

class ListVersion<T> extends LinkedVersion<T, LinkedListBuilder<T>> implements LinkedList<T> {
  get [Symbol.toStringTag](): string {
    return 'LinkedList'
  }

  withChain(chain: Chain, size: number): this {
    return new ListVersion(chain, size) as this
  }

  transient(): LinkedListBuilder<T> {
    return new ListEditor<T>(this)
  }

  map<U>(transform: (value: T, index: number) => U): LinkedList<U> {
    return this.mapped(transform) as ListVersion<U>
  }

  pushFront(value: T): this {
    return cons(this, value)
  }

  pushBack(value: T): this {
    return withLast(this, [value])
  }

  pushAll(values: Iterable<T>): this {
    return withLast(this, arrayOf('values', values))
  }

  popFront(): this {
    return rest(this)
  }

  popBack(): this {
    return withoutLast(this)
  }
}

class ListEditor<T> extends LinkedBuilder<T, ListVersion<T>> implements LinkedListBuilder<T> {
  /** The last cell, while no version has seen it. */
  private ownLast: Chain = null
  private appended = 0

  get [Symbol.toStringTag](): string {
    return 'LinkedListBuilder'
  }

  override withChain(chain: Chain, size: number): this {
    if (size === 0) this.ownLast = null
    return super.withChain(chain, size)
  }

  override persistent(): ListVersion<T> {
    this.ownLast = null
    return super.persistent()
  }

  pushFront(value: T): this {
    cons(this, value)
    // Between pushes at the back, the size could step over each multiple that `cons` freezes at.
    if (this.ownLast) Object.freeze(this.root)
    return this
  }

  pushBack(value: T): this {
    const last = this.ownLast
    if (last === null) {
      withLast(this, [value])
      this.ownLast = skip(this.root, this.size - 1)
      return this
    }
    last.next = { value, next: null }
    this.ownLast = last.next
    this.size++
    this.appended++
    if (this.appended % FROZEN_EVERY === 0) Object.freeze(last)
    return this
  }

  pushAll(values: Iterable<T>): this {
    for (const value of arrayOf('values', values)) this.pushBack(value)
    return this
  }

  popFront(): T | undefined {
    return this.removeFront()
  }

  popBack(): T | undefined {
    const value = this.last()
    this.ownLast = null
    withoutLast(this)
    return value
  }
}

/** Makes singly linked lists: O(1) at the front, and O(n) at the back. */
export const LinkedList: LinkedListFactory = {
  empty: <T>() => new ListVersion<T>(null, 0),
  from: <T>(values: Iterable<T>) =>
    replaceStart(new ListVersion<T>(null, 0), 0, arrayOf('values', values)),
  of: (...values) => LinkedList.from(values),
  is: (value): value is LinkedList<unknown> => kindOf(value) === 'LinkedList',
} satisfies LinkedListFactory
