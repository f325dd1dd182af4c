import { isObject } from './format.js'
import type { Settings } from './options.js'

/** Smaller values are not worth remembering: each stays counted once after it is removed. */
const LARGE = 64

/** So many characters of a string count as one more value. */
export const CHARACTERS_SHIFT = 4

/** So many comparisons in a flat array cost what reading one value does. */
export const SCANS_A_READ = 8

/**
 * What a file may claim. A reference or a patch is a few bytes that stand for any amount of data,
 * so the size of the input bounds nothing.
 */
export class Budget {
  /** The values in what is being read, with each reference counted as all that it stands for. */
  size = 0
  /** The level that the current value is on, and the deepest level reached. */
  depth = 0
  deepest = 0
  /** The values that were read, copied or hashed. It never falls. */
  private work = 0
  private readonly sizes = new Map<unknown, number>()

  constructor(private readonly limits: Pick<Settings, 'maxDepth' | 'maxSize'>) {}

  grow(count: number): void {
    if ((this.size += count) > this.limits.maxSize) this.refuse('expands to')
  }

  spend(count: number): void {
    if ((this.work += count) > this.limits.maxSize) this.refuse('takes the work of')
  }

  /** Notes that there are so many levels under the current one. */
  reach(levels: number): void {
    const { maxDepth } = this.limits
    this.deepest = Math.max(this.deepest, this.depth + levels)
    if (this.deepest > maxDepth)
      throw new RangeError(`it is nested deeper than maxDepth, ${maxDepth}`)
  }

  /** Ends a value that began when the size was `start`. */
  close(value: object, start: number): void {
    // A patch may remove parts of the base, which were never counted.
    this.size = Math.max(this.size, start + 1)
    if (this.size - start >= LARGE && !this.sizes.has(value))
      this.sizes.set(value, this.size - start)
  }

  sizeOf(value: unknown): number {
    return (isObject(value) && this.sizes.get(value)) || 1
  }

  /** Notes that a patch removes or replaces a value. */
  drop(value: unknown): void {
    this.spend(1)
    this.size -= this.sizeOf(value)
  }

  private refuse(verb: string): never {
    throw new RangeError(`it ${verb} more values than maxSize, ${this.limits.maxSize}`)
  }
}
