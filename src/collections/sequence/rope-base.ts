// The bases of the kinds that are ropes: Vector, Deque, Queue, RingBuffer and ArrayStack.

import { mutate } from '../../core/base-collection.js'
import { checkFunction } from '../../core/checks.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { equalsKeyed } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import { familyOf } from '../../core/protocol.js'
import { bufferOf, type EndBuffer } from '../../nodes/rrb/buffer.js'
import { concat, mapRope, splice } from '../../nodes/rrb/edits.js'
import { popBack, popFront } from '../../nodes/rrb/ends.js'
import { equalRopes } from '../../nodes/rrb/equal.js'
import { Slot, type Branch } from '../../nodes/rrb/node.js'
import type { Transform } from '../../nodes/rrb/path.js'
import { chunkAt, cleared, elementsOf, getAt, RopeIterator } from '../../nodes/rrb/rope.js'
import type { Rope, RopeParts } from '../../nodes/rrb/rope.js'
import { arrayOf, BaseSequence, equalElements, hashSequence } from './base.js'
import { positionOf, type Test } from './base.js'

export abstract class RopeAccess<T> extends BaseSequence<T> implements Rope {
  declare size: number
  declare head: EndBuffer
  declare headSize: number
  declare root: Branch
  declare tail: EndBuffer
  declare tailSize: number

  constructor(head: EndBuffer, headSize: number, root: Branch, tail: EndBuffer, tailSize: number) {
    super()
    this.size = headSize + root[Slot.Size] + tailSize
    this.head = head
    this.headSize = headSize
    this.root = root
    this.tail = tail
    this.tailSize = tailSize
  }

  abstract withParts(...parts: RopeParts): this

  /** The present contents, which no later write can change. */
  abstract snapshot(): Rope

  [Symbol.iterator](): CollectionIterator<T> {
    return new RopeIterator(this.snapshot())
  }

  override some(test: Test<T>): boolean {
    const rope = this.snapshot()
    for (let start = 0; start < rope.size;) {
      const chunk = chunkAt(rope, start) as T[]
      const count = Math.min(chunk.length, rope.size - start)
      for (let i = 0; i < count; i++) if (test(chunk[i], start + i)) return true
      start += count
    }
    return false
  }

  override toArray(): T[] {
    return elementsOf(this) as T[]
  }

  at(index: number): T | undefined {
    const position = positionOf(index, this.size)
    return position < 0 ? undefined : this.elementAt(position)
  }

  first(): T | undefined {
    return this.size === 0 ? undefined : this.elementAt(0)
  }

  last(): T | undefined {
    return this.size === 0 ? undefined : this.elementAt(this.size - 1)
  }

  clear(): this {
    return cleared(this)
  }

  protected elementAt(index: number): T {
    return getAt(this, index) as T
  }
}

export abstract class RopeVersion<
  T,
  Transient extends { persistent(): unknown },
> extends RopeAccess<T> {
  abstract transient(): Transient

  snapshot(): Rope {
    return this
  }

  withMutations(edit: (builder: Transient) => void): this {
    return mutate<this, Transient>(this, edit)
  }

  /** The body of `map`. The result is of this kind, which each kind states for itself. */
  protected mapped(transform: (value: T, index: number) => unknown): Rope {
    return mapRope(this, checkFunction('transform', transform) as Transform)
  }

  filter(test: Test<T>): this {
    checkFunction('test', test)
    const kept: T[] = []
    this.forEach((value, index) => {
      if (test(value, index)) kept.push(value)
    })
    return kept.length === this.size ? this : splice(this, 0, this.size, kept)
  }

  equals(other: unknown): boolean {
    return equalsKeyed(this, other, () => {
      const rope = ropeOf(other)
      const equal = rope ? equalRopes(this, rope) : equalElements(this, other as Iterable<T>)
      return !equal
    })
  }

  hashCode(): number {
    return hashSequence(this)
  }
}

export abstract class RopeBuilder<T, Version extends Rope> extends RopeAccess<T> {
  protected owner: Owner = {}
  /** The buffers that this builder copied for itself, and that no version has seen. */
  private ownHead: EndBuffer | null = null
  private ownTail: EndBuffer | null = null
  /** The version with these contents. A write lets go of it, and so of what is then removed. */
  private version: Version | null
  /** An empty version, for its kind and options. */
  private readonly blank: Version

  constructor(version: Version) {
    super(version.head, version.headSize, version.root, version.tail, version.tailSize)
    this.version = version
    this.blank = cleared(version)
  }

  withParts(
    head: EndBuffer,
    headSize: number,
    root: Branch,
    tail: EndBuffer,
    tailSize: number,
  ): this {
    this.size = headSize + root[Slot.Size] + tailSize
    this.head = head
    this.headSize = headSize
    this.root = root
    this.tail = tail
    this.tailSize = tailSize
    this.version = null
    return this
  }

  snapshot(): Rope {
    return this.persistent()
  }

  persistent(): Version {
    if (this.version) return this.version
    this.owner = {}
    this.ownHead = null
    this.ownTail = null
    this.version = this.blank.withParts(
      this.head,
      this.headSize,
      this.root,
      this.tail,
      this.tailSize,
    )
    return this.version
  }

  /** Removes and gives the first element. Its slot is freed, so that a push can go in place. */
  protected removeFront(): T | undefined {
    if (this.size === 0) return undefined
    const value = this.elementAt(0)
    popFront(this)
    this.head = trimmed(this.head, this.headSize, this.head === this.ownHead)
    this.ownHead = this.head
    return value
  }

  /** The same, for the last element. */
  protected removeBack(): T | undefined {
    if (this.size === 0) return undefined
    const value = this.elementAt(this.size - 1)
    popBack(this)
    this.tail = trimmed(this.tail, this.tailSize, this.tail === this.ownTail)
    this.ownTail = this.tail
    return value
  }
}

/** A buffer that ends at `count`, after one pop. A builder's own is shortened in place. */
function trimmed(buffer: EndBuffer, count: number, isOwn: boolean): EndBuffer {
  if (!isOwn || count === 0) return bufferOf(buffer.copy(count))
  buffer.items.pop()
  return buffer
}

/** The contents of any kind of rope or of its builder, and `undefined` for other values. */
export function ropeOf(values: unknown): Rope | undefined {
  if (familyOf(values) !== 'sequence') return undefined
  return (values as Partial<RopeAccess<unknown>>).snapshot?.()
}

/** Adds m values at the back, in O(m + log n), or in O(log n) if they are a rope. */
export function append<R extends Rope>(rope: R, values: Iterable<unknown>, name = 'values'): R {
  const other = Array.isArray(values) ? undefined : ropeOf(values)
  if (other) return concat(rope, other)
  const items = arrayOf(name, values)
  return splice(rope, rope.size, rope.size, items)
}
