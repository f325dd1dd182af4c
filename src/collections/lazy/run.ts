// Runs a pipeline in one loop. Each value is carried through a linked list of stages, and all that
// is still to come waits on an explicit stack, so no length of pipeline deepens the call stack.

import { checkIterable } from '../../core/checks.js'
import { BaseIterator } from '../../core/iterator.js'
import { NONE } from '../../core/protocol.js'
import { isSeq, Op, type Operation } from './operation.js'

type Callback = (value: unknown, index: number) => unknown

/** One step's state during one run. All steps use one class, which keeps the loop monomorphic. */
class Stage {
  /** How many values have come in. */
  seen = 0
  readonly op: Op
  readonly callback: Callback
  readonly count: number

  constructor(
    { op, callback, count }: Operation,
    readonly next: Stage | undefined,
    /** The height of the stack below everything that feeds this stage. */
    readonly floor: number,
    public state: unknown,
  ) {
    this.op = op
    this.callback = callback as Callback
    this.count = count
  }
}

/** Values that are still to come, and the stage that they enter at. */
class Frame {
  index = 0
  /** Set only while it is open and unfinished, which is when it has to be closed. */
  iterator: Iterator<unknown> | undefined = undefined

  constructor(
    /** A number is an order to unwind the stack to that height. */
    readonly source: Iterable<unknown> | number,
    readonly stage: Stage | undefined,
  ) {}
}

/** The next value of an iterable, which it opens when first asked, or `NONE`. */
function pull(frame: Frame, source: Iterable<unknown>): unknown {
  frame.iterator ??= source[Symbol.iterator]()
  const { iterator } = frame
  try {
    const result = iterator.next()
    if (!result.done) return result.value
  } catch (error) {
    frame.iterator = undefined
    throw error
  }
  frame.iterator = undefined
  return NONE
}

function* unfinishedChunk(stage: Stage): Iterable<unknown> {
  if ((stage.state as unknown[]).length > 0) yield stage.state
}

/** One run of a pipeline. */
export class Run<T> extends BaseIterator<T> {
  private readonly stack: Frame[]
  private latest: unknown = undefined
  private readonly keepOne = (value: unknown): boolean => {
    this.latest = value
    return true
  }

  constructor(pipeline: Iterable<T>) {
    super()
    this.stack = [new Frame(pipeline, undefined)]
  }

  next(): IteratorResult<T, undefined> {
    const done = !this.feed(this.keepOne)
    return { value: done ? undefined : this.latest, done } as IteratorResult<T, undefined>
  }

  return(): IteratorResult<T, undefined> {
    this.unwind(0)
    return { value: undefined, done: true }
  }

  /** Gives values to `sink` until it answers truthily, and tells whether it did. */
  feed(sink: (value: T) => unknown): boolean {
    const { stack } = this
    try {
      while (stack.length > 0) if (this.feedFromTop(sink)) return true
      return false
    } catch (error) {
      return this.abort(0, error)
    }
  }

  /** Works on the top frame until it ends, another covers it, or `sink` has had enough. */
  private feedFromTop(sink: (value: T) => unknown): boolean {
    const { stack } = this
    const height = stack.length
    const frame = stack[height - 1]
    const { source, stage } = frame
    if (Array.isArray(source)) {
      while (frame.index < source.length) {
        const pulled: unknown = source[frame.index]
        frame.index++
        const value = this.carry(pulled, stage)
        if (value !== NONE && sink(value as T)) return true
        if (stack.length !== height) return false
      }
      stack.pop()
    } else if (typeof source === 'number') {
      this.unwind(source)
    } else if (frame.iterator === undefined && isSeq(source)) {
      stack.pop()
      this.open(source.root, stage)
    } else {
      for (let pulled = pull(frame, source); pulled !== NONE; pulled = pull(frame, source)) {
        const value = this.carry(pulled, stage)
        if (value !== NONE && sink(value as T)) return true
        if (stack.length !== height) return false
      }
      stack.pop()
    }
    return false
  }

  /** Sets up a pipeline, last step first, so that its values go on to `next`. */
  private open(last: Operation, next: Stage | undefined): void {
    const { stack } = this
    for (let step: Operation | undefined = last; step; step = step.before) {
      const { op, operand } = step
      if (op === Op.Take && step.count === 0) return
      if (op === Op.Source) {
        stack.push(new Frame(operand as Iterable<unknown>, next))
        continue
      }
      const stage: Stage = new Stage(step, next, stack.length, operand)
      if (op === Op.Sift) {
        stage.state = (operand as () => Callback)()
      } else if (op === Op.Chunk) {
        stage.state = []
        stack.push(new Frame(unfinishedChunk(stage), next))
      } else if (op === Op.Zip) {
        // This frame holds the other side's iterator, and closes it once this side has ended.
        const holder = new Frame(stage.floor, undefined)
        stage.state = [holder, operand]
        stack.push(holder)
      }
      next = stage
    }
  }

  /** Takes a value through the stages. It gives what comes out of the last one, or `NONE`. */
  private carry(value: unknown, stage: Stage | undefined): unknown {
    for (; stage !== undefined; stage = stage.next) {
      const { op, callback } = stage
      const index = stage.seen
      stage.seen++
      if (op === Op.Map) {
        value = callback(value, index)
      } else if (op === Op.Filter) {
        if (!callback(value, index)) return NONE
      } else if (op === Op.Take) {
        if (stage.seen === stage.count) this.finish(stage)
      } else {
        value = this.applyOther(stage, value, index)
        if (value === NONE) break
      }
    }
    return value
  }

  /** The rarer steps, kept apart so that `carry` is small enough to be inlined. */
  private applyOther(stage: Stage, value: unknown, index: number): unknown {
    const { callback, state } = stage
    switch (stage.op) {
      case Op.Drop:
        return index < stage.count ? NONE : value
      case Op.TakeWhile:
        return callback(value, index) ? value : this.finish(stage)
      case Op.Sift:
        return (state as Callback)(value, index) ? value : NONE
      case Op.Scan:
        stage.state = (callback as (...args: unknown[]) => unknown)(state, value, index)
        return stage.state
      case Op.Chunk: {
        const chunk = state as unknown[]
        chunk.push(value)
        if (chunk.length < stage.count) return NONE
        stage.state = []
        return chunk
      }
      case Op.Zip: {
        const [holder, other] = state as [Frame, Iterable<unknown>]
        const partner = pull(holder, other)
        return partner === NONE ? this.finish(stage) : [value, partner]
      }
      default: {
        const values = callback(value, index) as Iterable<unknown>
        this.stack.push(new Frame(checkIterable('the result of transform', values), stage.next))
        return NONE
      }
    }
  }

  /** Ends all that feeds a stage, but only after the value in flight has been used. */
  private finish(stage: Stage): typeof NONE {
    this.stack.push(new Frame(stage.floor, undefined))
    return NONE
  }

  /** Closes the open iterators above a height, innermost first. */
  private unwind(height: number): void {
    try {
      while (this.stack.length > height) this.stack.pop()!.iterator?.return?.()
    } catch (error) {
      this.abort(height, error)
    }
  }

  /** Unwinds, then throws `error`. As in a `for…of`, it outranks an error from closing. */
  private abort(height: number, error: unknown): never {
    while (this.stack.length > height) {
      try {
        this.stack.pop()!.iterator?.return?.()
      } catch {
        // The rest still have to be closed.
      }
    }
    throw error
  }
}
