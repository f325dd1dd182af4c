import type { Builder } from '../../core/collection.js'
import { kindOf } from '../../core/protocol.js'
import { arrayOf } from './base.js'
import { cons, LinkedBuilder, LinkedVersion, replaceStart, rest } from './linked-base.js'
import type { Chain } from './linked-base.js'
import type { PersistentSequence, ReadableSequence } from './types.js'

/**
 * What stacks and their builders share. They iterate from the top down. The costs are those of a
 * `Stack`: in an `ArrayStack`, each O(1) is O(log n) at worst.
 */
export interface StackAccess<T> extends ReadableSequence<T> {
  /** The top element, or `undefined`. O(1). */
  peek(): T | undefined
  /** Puts an element on top. O(1). */
  push(value: T): this
  /** Pushes m elements one by one, so that the last is on top. O(m). */
  pushAll(values: Iterable<T>): this
}

/** A persistent stack: last in, first out. `Stack` and `ArrayStack` both make one. */
export interface Stack<T> extends StackAccess<T>, PersistentSequence<T, StackBuilder<T>> {
  /** Removes the top element. O(1). */
  pop(): this
  /** Transforms each element, from the top down. O(n). */
  map<U>(transform: (value: T, index: number) => U): Stack<U>
}

/** A mutable stack. An iterator sees the contents as they were when it was made. */
export interface StackBuilder<T> extends StackAccess<T>, Builder<Stack<T>> {
  /** Removes and gives the top element, or `undefined`. O(1). */
  pop(): T | undefined
}

/** Makes stacks of one kind. */
export interface StackFactory {
  /** An empty stack. O(1). */
  empty<T>(): Stack<T>
  /** A stack that iterates as the values do, so the first is on top. O(n). */
  from<T>(values: Iterable<T>): Stack<T>
  /** A stack of the values, the first on top. O(n). */
  of<T>(...values: T[]): Stack<T>
  /** Whether a value is a stack of this kind. O(1). */
  is(value: unknown): value is Stack<unknown>
}

/** The values as a stack holds them once each has been pushed. */
export function topFirst<T>(values: Iterable<T>): T[] {
  return arrayOf('values', values).slice().reverse()
}

class StackVersion<T> extends LinkedVersion<T, StackBuilder<T>> implements Stack<T> {
  get [Symbol.toStringTag](): string {
    return 'Stack'
  }

  withChain(chain: Chain, size: number): this {
    return new StackVersion(chain, size) as this
  }

  transient(): StackBuilder<T> {
    return new StackEditor<T>(this)
  }

  map<U>(transform: (value: T, index: number) => U): Stack<U> {
    return this.mapped(transform) as StackVersion<U>
  }

  peek(): T | undefined {
    return this.first()
  }

  push(value: T): this {
    return cons(this, value)
  }

  pushAll(values: Iterable<T>): this {
    return replaceStart(this, 0, topFirst(values))
  }

  pop(): this {
    return rest(this)
  }
}

class StackEditor<T> extends LinkedBuilder<T, StackVersion<T>> implements StackBuilder<T> {
  get [Symbol.toStringTag](): string {
    return 'StackBuilder'
  }

  peek(): T | undefined {
    return this.first()
  }

  push(value: T): this {
    return cons(this, value)
  }

  pushAll(values: Iterable<T>): this {
    return replaceStart(this, 0, topFirst(values))
  }

  pop(): T | undefined {
    return this.removeFront()
  }
}

/** Makes linked stacks, with one cell for each element. */
export const Stack: StackFactory = {
  empty: <T>() => new StackVersion<T>(null, 0),
  from: <T>(values: Iterable<T>) =>
    replaceStart(new StackVersion<T>(null, 0), 0, arrayOf('values', values)),
  of: (...values) => Stack.from(values),
  is: (value): value is Stack<unknown> => kindOf(value) === 'Stack',
} satisfies StackFactory
