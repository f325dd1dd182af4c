import { kindOf } from '../../core/protocol.js'
import { splice } from '../../nodes/rrb/edits.js'
import { popFront, pushFront } from '../../nodes/rrb/ends.js'
import { EMPTY_TRUNK, type Trunk } from '../../nodes/rrb/rope.js'
import { append, RopeBuilder, RopeVersion } from './rope-base.js'
import { topFirst, type Stack, type StackFactory } from './stack.js'

/** The top is the front of the rope, so that it iterates as a linked stack does. */
class ArrayStackVersion<T> extends RopeVersion<T> {
  get [Symbol.toStringTag](): string {
    return 'ArrayStack'
  }

  withTrunk(trunk: Trunk, headSize: number, size: number): this {
    return new ArrayStackVersion(trunk, headSize, size) as this
  }

  transient(): ArrayStackEditor<T> {
    return new ArrayStackEditor(this)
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

class ArrayStackEditor<T> extends RopeBuilder<T> {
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

/** Makes stacks that keep their elements in small arrays, which take less memory than cells. */
export const ArrayStack: StackFactory = {
  empty: () => ArrayStack.from([]),
  from: (values) => append(new ArrayStackVersion(EMPTY_TRUNK, 0, 0), values) as never,
  of: (...values) => ArrayStack.from(values),
  is: (value): value is Stack<unknown> => kindOf(value) === 'ArrayStack',
}
