import type { Builder } from '../../core/collection.js'
import { kindOf } from '../../core/protocol.js'
import { arrayOf } from './base.js'
import { cons, firstValues, link, LinkedBuilder, LinkedVersion } from './linked-base.js'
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

function withLast<L extends Linked>(list: L, value: unknown): L {
  const chain = link(firstValues(list.root, list.size), { value, next: null })
  return list.withChain(chain, list.size + 1)
}

function withoutLast<L extends Linked>(list: L): L {
  return replaceStart(list, list.size, firstValues(list.root, list.size - 1))
}

class ListVersion<T> extends LinkedVersion<T> {
  get [Symbol.toStringTag](): string {
    return 'LinkedList'
  }

  withChain(chain: Chain, size: number): this {
    return new ListVersion(chain, size) as this
  }

  transient(): ListEditor<T> {
    return new ListEditor(this)
  }

  pushFront(value: T): this {
    return cons(this, value)
  }

  pushBack(value: T): this {
    return withLast(this, value)
  }

  popFront(): this {
    return rest(this)
  }

  popBack(): this {
    return withoutLast(this)
  }
}

class ListEditor<T> extends LinkedBuilder<T> {
  /** The last cell, while no version has seen it. */
  private ownLast: Chain = null

  override withChain(chain: Chain, size: number): this {
    if (size === 0) this.ownLast = null
    return super.withChain(chain, size)
  }

  override persistent(): LinkedVersion<T> {
    this.ownLast = null
    return super.persistent()
  }

  pushFront(value: T): this {
    return cons(this, value)
  }

  pushBack(value: T): this {
    if (this.ownLast) {
      this.ownLast = this.ownLast.next = { value, next: null }
      this.size++
    } else this.ownLast = skip(withLast(this, value).root, this.size - 1)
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
  empty: () => LinkedList.from([]),
  from: (values) => replaceStart(new ListVersion(null, 0), 0, arrayOf('values', values)) as never,
  of: (...values) => LinkedList.from(values),
  is: (value): value is LinkedList<unknown> => kindOf(value) === 'LinkedList',
}
