import { isObject } from './format.js'
import type { Settings } from './options.js'

/** Without a base, smaller values are not worth remembering: each stays counted once removed. */
const LARGE = 64

/** So many characters of a string count as one more value. */
export const CHARACTERS_SHIFT = 4

/** So many comparisons in a flat array cost what reading one value does. */
export const SCANS_A_READ = 8

/** How many values an object expands to, and over how many levels. */
export interface Extent {
  readonly size: number
  readonly levels: number
}

/** The base is the caller's own, so an object of it counts as one value. */
const OF_THE_BASE: Extent = { size: 1, levels: 0 }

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
  /** With a base it has every object that the file made, so any other is of the base. */
  private readonly extents = new Map<unknown, Extent>()
  /** The size and the deepest level from before each value that is being read. */
  private readonly opened: number[] = []

  constructor(
    private readonly limits: Pick<Settings, 'maxDepth' | 'maxSize'>,
    private readonly hasBase: boolean,
  ) {}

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

  /** Counts a value that was read before, in one more place. */
  repeat({ size, levels }: Extent): void {
    this.grow(size)
    this.reach(levels)
  }

  /** Begins an object. */
  open(): void {
    this.opened.push(this.size, this.deepest)
    this.deepest = this.depth
  }

  close(value: object): void {
    const levels = this.deepest - this.depth
    this.deepest = Math.max(this.deepest, this.opened.pop()!)
    const start = this.opened.pop()!
    const size = Math.max(this.size - start, 1)
    this.size = start + size
    if ((this.hasBase || size >= LARGE) && !this.extents.has(value))
      this.extents.set(value, { size, levels })
  }

  /** Counts what `find` takes out of a larger value as itself, where its extent is known. */
  part(find: () => unknown): unknown {
    const { size, deepest } = this
    const part = find()
    if (this.hasBase && isObject(part)) {
      this.size = size
      this.deepest = deepest
      this.repeat(this.extents.get(part) ?? OF_THE_BASE)
    }
    return part
  }

  /** How much of the size a value is known to account for. What the base holds was never counted. */
  sizeOf(value: unknown): number {
    return this.extents.get(value)?.size ?? (this.hasBase ? 0 : 1)
  }

  /** Notes that a value is hashed again. A small one costs no more than reading does. */
  rehash(value: unknown): void {
    const size = this.sizeOf(value)
    this.spend(size < LARGE ? 1 : size)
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
