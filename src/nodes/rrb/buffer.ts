import type { Leaf } from './node.js'
import { Width } from './width.js'

/**
 * The elements at one end of a rope. Versions share a buffer, and each sees only its own count of
 * them. So a pop lowers a count, and the first push onto a count appends in place, where no other
 * version can see it. Any later push onto that count copies the buffer.
 *
 * The items are enumerable, so that equality helpers tell versions apart. A checker of mutations,
 * such as Redux Toolkit's, would then report an append. It does not look inside a frozen object,
 * so a buffer freezes itself, though not its items, before it first grows.
 */
export class EndBuffer {
  declare readonly items: unknown[]
  /** `structuredClone` refuses a function. Without one it would give a rope that has no methods. */
  declare readonly uncloneable: unknown
  /** Private at run time too, so that equal buffers look alike however they were filled. */
  #hasGrown = false

  constructor(items: unknown[]) {
    this.items = items
    this.uncloneable = EndBuffer
  }

  /** Appends in place, unless the buffer is full or another version has taken the slot `count`. */
  extend(count: number, value: unknown): boolean {
    const { items } = this
    if (count !== items.length || count === Width.Max) return false
    if (!this.#hasGrown) {
      if (count === 0) return false
      this.#hasGrown = true
      Object.freeze(this)
    }
    try {
      items.push(value)
      return true
    } catch {
      // A deep freeze has reached the items.
      return false
    }
  }

  /** The first `count` items, in a new array. */
  copy(count: number): unknown[] {
    const { items } = this
    return count === items.length ? items.slice() : items.slice(0, count)
  }

  /** The items of a full buffer, without the spare room that appends have reserved. */
  toLeaf(): Leaf {
    return this.#hasGrown ? this.items.slice() : this.items
  }
}

export const NO_BUFFER: EndBuffer = /* @__PURE__ */ new EndBuffer([])

/** A buffer that takes over a new array. */
export function bufferOf(items: unknown[]): EndBuffer {
  return items.length === 0 ? NO_BUFFER : new EndBuffer(items)
}
