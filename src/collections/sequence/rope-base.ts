// The bases of the kinds that are ropes: Vector, Deque, Queue, RingBuffer and ArrayStack.

import { mutate } from '../../core/base-collection.js'
import { checkFunction } from '../../core/checks.js'
import { equalsKeyed } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import { familyOf } from '../../core/protocol.js'
import { concat, mapRope, splice } from '../../nodes/rrb/edits.js'
import { cleared, popBack, popFront } from '../../nodes/rrb/ends.js'
import { equalRopes } from '../../nodes/rrb/equal.js'
import type { Transform } from '../../nodes/rrb/path.js'
import { chunkAt, elementsOf, getAt, HEAD_SIZE, RopeIterator } from '../../nodes/rrb/rope.js'
import { tailSizeOf, trunkOf, type Rope, type Trunk } from '../../nodes/rrb/rope.js'
import { arrayOf, BaseSequence, equalElements, hashSequence } from './base.js'
import { positionOf, type Test } from './base.js'

abstract class RopeAccess<T> extends BaseSequence<T> implements Rope {
  declare root: Trunk;
  declare [HEAD_SIZE]: number
  declare size: number

  constructor(trunk: Trunk, headSize: number, size: number) {
    super()
    this.root = trunk
    this[HEAD_SIZE] = headSize
    this.size = size
  }

  abstract withTrunk(trunk: Trunk, headSize: number, size: number): this

  /** The present contents, which no later write can change. */
  abstract snapshot(): Rope

  [Symbol.iterator](): IterableIterator<T> {
    return new RopeIterator(this.snapshot())
  }

  override some(test: Test<T>): boolean {
    const rope = this.snapshot()
    for (let index = 0; index < rope.size;) {
      const chunk = chunkAt(rope, index) as T[]
      for (let i = 0; i < chunk.length; i++) if (test(chunk[i], index++)) return true
    }
    return false
  }

  override toArray(): T[] {
    return elementsOf(this) as T[]
  }

  at(index: number): T | undefined {
    const position = positionOf(index, this.size)
    return position < 0 ? undefined : (getAt(this, position) as T)
  }

  first(): T | undefined {
    return this.size === 0 ? undefined : (getAt(this, 0) as T)
  }

  last(): T | undefined {
    return this.size === 0 ? undefined : (getAt(this, this.size - 1) as T)
  }

  clear(): this {
    return cleared(this)
  }
}

export abstract class RopeVersion<T> extends RopeAccess<T> {
  abstract transient(): RopeBuilder<T>

  snapshot(): Rope {
    return this
  }

  withMutations(edit: (builder: never) => void): this {
    return mutate<this, RopeBuilder<T>>(this, edit as (builder: RopeBuilder<T>) => void)
  }

  map(transform: (value: T, index: number) => unknown): this {
    return mapRope(this, checkFunction('transform', transform) as Transform)
  }

  filter(test: Test<T>): this {
    checkFunction('test', test)
    const kept: T[] = []
    this.forEach((value, index) => test(value, index) && kept.push(value))
    return kept.length === this.size ? this : splice(this, 0, this.size, kept)
  }

  equals(other: unknown): boolean {
    return equalsKeyed(this, other, () => {
      const rope = ropeOf(other)
      return !(rope ? equalRopes(this, rope) : equalElements(this, other as Iterable<T>))
    })
  }

  hashCode(): number {
    return hashSequence(this)
  }
}

export abstract class RopeBuilder<T> extends RopeAccess<T> {
  protected owner: Owner = {}
  /** The buffers that this builder copied for itself, and that no version has seen. */
  private ownHead: unknown[] | null = null
  private ownTail: unknown[] | null = null
  /** The version with these contents. A write lets go of it, and so of what is then removed. */
  private version: RopeVersion<T> | null
  /** An empty version, for its kind and options. */
  private readonly blank: RopeVersion<T>

  constructor(version: RopeVersion<T>) {
    super(version.root, version[HEAD_SIZE], version.size)
    this.version = version
    this.blank = version.clear()
  }

  get [Symbol.toStringTag](): string {
    return `${this.blank[Symbol.toStringTag]}Builder`
  }

  withTrunk(trunk: Trunk, headSize: number, size: number): this {
    this.root = trunk
    this[HEAD_SIZE] = headSize
    this.size = size
    this.version = null
    return this
  }

  snapshot(): Rope {
    return this.persistent()
  }

  persistent(): RopeVersion<T> {
    if (this.version) return this.version
    this.owner = {}
    this.ownHead = this.ownTail = null
    return (this.version = this.blank.withTrunk(this.root, this[HEAD_SIZE], this.size))
  }

  /** Removes and gives the first element. Its slot is freed, so that a push can go in place. */
  protected removeFront(): T | undefined {
    if (this.size === 0) return undefined
    const value = getAt(this, 0) as T
    const { head, root, tail } = popFront(this).root
    if (head === this.ownHead) head.pop()
    else this.root = trunkOf((this.ownHead = head.slice(0, this[HEAD_SIZE])), root, tail)
    return value
  }

  /** The same, for the last element. */
  protected removeBack(): T | undefined {
    if (this.size === 0) return undefined
    const value = getAt(this, this.size - 1) as T
    const { head, root, tail } = popBack(this).root
    if (tail === this.ownTail) tail.pop()
    else this.root = trunkOf(head, root, (this.ownTail = tail.slice(0, tailSizeOf(this))))
    return value
  }
}

/** The contents of any kind of rope or of its builder, and `undefined` for other values. */
export function ropeOf(values: unknown): Rope | undefined {
  const isRope = familyOf(values) === 'sequence' && HEAD_SIZE in (values as object)
  return isRope ? (values as RopeAccess<unknown>).snapshot() : undefined
}

/** Adds m values at the back, in O(m + log n), or in O(log n) if they are a rope. */
export function append<R extends Rope>(rope: R, values: Iterable<unknown>, name = 'values'): R {
  const other = ropeOf(values)
  if (other) return concat(rope, other)
  const items = arrayOf(name, values)
  return splice(rope, rope.size, rope.size, items)
}
