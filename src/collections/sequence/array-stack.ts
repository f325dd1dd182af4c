import { kindOf } from '../../core/protocol.js'
import { splice } from '../../nodes/rrb/edits.js'
import { popFront, pushFront } from '../../nodes/rrb/ends.js'
import { NO_BUFFER, type EndBuffer } from '../../nodes/rrb/buffer.js'
import { EMPTY_ROOT, type Branch } from '../../nodes/rrb/node.js'
import { append, RopeBuilder, RopeVersion } from './rope-base.js'
import { topFirst, type Stack, type StackBuilder, type StackFactory } from './stack.js'

/** The top is the front of the rope, so that it iterates as a linked stack does. */
class ArrayStackVersion<T> extends RopeVersion<T, StackBuilder<T>> implements Stack<T> {
  get [Symbol.toStringTag](): string {
    return 'ArrayStack'
  }

  withParts(
    head: EndBuffer,
    headSize: number,
    root: Branch,
    tail: EndBuffer,
    tailSize: number,
  ): this {
    return new ArrayStackVersion<T>(head, headSize, root, tail, tailSize) as this
  }

  transient(): StackBuilder<T> {
    return new ArrayStackEditor<T>(this)
  }

  map<U>(transform: (value: T, index: number) => U): Stack<U> {
    return this.mapped(transform) as ArrayStackVersion<U>
  }

  peek(): T | undefined {
    return this.first()
  }

  push(value: T): this {
    return pushFront(this, value)
  }

  pushAll(values: Iterable<T>): this {
    return splice(this, 0, 0, topFirst(values))
  }

  pop(): this {
    return popFront(this)
  }
}

class ArrayStackEditor<T> extends RopeBuilder<T, ArrayStackVersion<T>> implements StackBuilder<T> {
  get [Symbol.toStringTag](): string {
    return 'ArrayStackBuilder'
  }

  peek(): T | undefined {
    return this.first()
  }

  push(value: T): this {
    return pushFront(this, value)
  }

  pushAll(values: Iterable<T>): this {
    return splice(this, 0, 0, topFirst(values))
  }

  pop(): T | undefined {
    return this.removeFront()
  }
}

/** A stack made by `ArrayStack`. It has the interface of every stack. */
export type ArrayStack<T> = Stack<T>

function blank<T>(): ArrayStackVersion<T> {
  return new ArrayStackVersion(NO_BUFFER, 0, EMPTY_ROOT, NO_BUFFER, 0)
}

/** Makes stacks that keep their elements in small arrays, which take less memory than cells. */
export const ArrayStack: StackFactory = {
  empty: blank,
  from: <T>(values: Iterable<T>) => append(blank<T>(), values),
  of: (...values) => ArrayStack.from(values),
  is: (value): value is Stack<unknown> => kindOf(value) === 'ArrayStack',
} satisfies StackFactory
