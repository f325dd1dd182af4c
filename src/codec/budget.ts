// The one model of what loading costs. A reference or a patch is a few bytes that stand for any
// amount of data, so the size of a file bounds nothing. The reader charges a budget as it builds,
// and the writer charges one as it writes, to learn whether its document is sure to load.

import { isObject } from './format.js'

export interface Limits {
  readonly maxDepth: number
  readonly maxSize: number
}

export const NO_LIMITS: Limits = { maxDepth: Infinity, maxSize: Infinity }

/** How many values an object expands to, and over how many levels. */
export interface Extent {
  readonly size: number
  readonly levels: number
}

/** Without a base, smaller values are not worth remembering: each stays counted once removed. */
const LARGE = 64
const CHARACTERS_A_VALUE = 16
/** So many comparisons in a flat array cost what reading one value does. */
export const SCANS_A_READ = 8
/** A comparison mostly ends early, so only one in so many of the elements is charged for. */
const ELEMENTS_A_READ = 64
/** Upkeep up to this takes no time to speak of, and is allowed under any `maxSize`. */
const FREE_UPKEEP = 250_000

/** Copying a field costs several times what copying an element does. */
export const FIELD_WORK = 2

/** The base is the caller's own, so an object of it counts as one value. */
const OF_THE_BASE: Extent = { size: 1, levels: 0 }
const AT_MOST_SMALL: Extent = { size: LARGE, levels: LARGE }

export const sizeOfText = (text: string): number => Math.floor(text.length / CHARACTERS_A_VALUE)

export class Budget {
  /** The values in what is being read, with each reference counted as all that it stands for. */
  private size = 0
  /** The level that the current value is on, and the deepest level reached. */
  private depth = 0
  private deepest = 0
  /** The values that were read, copied or hashed. */
  private work = 0
  /** How much of that work was the hashing of keys. */
  private hashed = 0
  /** Counted apart, so that it never tips a file over whose other work just fits. */
  private upkeep = 0
  /** With a base it has every object that the file made, so any other is of the base. */
  private readonly extents = new Map<unknown, Extent>()
  /** The size and the deepest level from before each object that is being read. */
  private readonly opened: number[] = []

  constructor(
    private readonly limits: Limits,
    private readonly hasBase: boolean,
  ) {}

  /** Whether all that was charged so far, none of it removed, is within other limits. */
  isWithin({ maxDepth, maxSize }: Limits): boolean {
    return Math.max(this.size, this.work, this.upkeep) <= maxSize && this.deepest <= maxDepth
  }

  /** Charges for reading or copying so many values. */
  spend(count: number): void {
    this.foresee(count)
    this.work += count
  }

  /** Refuses now if work that is still to come cannot be paid for. */
  foresee(count: number): void {
    if (this.work + count > this.limits.maxSize) this.refuse('takes the work of')
  }

  /** Charges for what a collection does to keep its shape, such as copying a long path. */
  spendOnUpkeep(count: number): void {
    this.upkeep += count
    if (this.upkeep > Math.max(this.limits.maxSize, FREE_UPKEEP)) this.refuse('takes the work of')
  }

  /** Charges for comparing a container with another, but not for the containers within it. */
  spendOnComparison(container: object): void {
    if (Array.isArray(container)) {
      this.spendOnUpkeep(1 / SCANS_A_READ + container.length / ELEMENTS_A_READ)
      return
    }
    // A multiset's size counts repeats, which take no comparing.
    const size: unknown = Reflect.get(container, 'distinctCount') ?? Reflect.get(container, 'size')
    this.spendOnUpkeep(1 + (typeof size === 'number' && size > 0 ? size / ELEMENTS_A_READ : 0))
  }

  /** Charges for filling a flat array, in which each value is compared with all before it. */
  spendOnScans(length: number): void {
    this.spend((length * length) / SCANS_A_READ)
  }

  /** Counts a value that holds no others. `text` is the value itself, or its digits. */
  scalar(text?: unknown): void {
    this.spend(1)
    this.grow(typeof text === 'string' ? 1 + sizeOfText(text) : 1)
  }

  /** Counts many at once. `textSize` is the `sizeOfText` of each string among them, added up. */
  scalars(count: number, textSize: number): void {
    this.spend(count)
    this.grow(count + textSize)
  }

  /** Counts a value that was read before, in one more place. */
  repeat({ size, levels }: Extent): void {
    this.grow(size)
    this.reach(levels)
  }

  /** Begins an object. A patch starts from the extent of its older value, and any other from 1. */
  open(older?: Extent): void {
    this.spend(1)
    this.opened.push(this.size, this.deepest)
    this.deepest = this.depth
    if (older) this.repeat(older)
    else this.grow(1)
    this.reach(1)
    this.depth++
  }

  close(value: unknown): void {
    this.depth--
    const levels = this.deepest - this.depth
    this.deepest = Math.max(this.deepest, this.opened.pop()!)
    const start = this.opened.pop()!
    const size = Math.max(this.size - start, 1)
    this.size = start + size
    const isWorthIt = this.hasBase || size >= LARGE
    if (isWorthIt && isObject(value) && !this.extents.has(value)) {
      this.extents.set(value, { size, levels })
    }
  }

  /** Runs `read` and gives the extent of what it read, which is no part of the current value. */
  apart(read: () => void): Extent {
    const { size, deepest } = this
    this.deepest = this.depth
    read()
    const extent = { size: this.size - size, levels: this.deepest - this.depth }
    this.size = size
    this.deepest = deepest
    return extent
  }

  /** Counts what was taken out of a larger value: as itself if its extent is known, else as that. */
  part(part: unknown, whole: Extent): void {
    const isKnown = this.hasBase && isObject(part)
    this.repeat(isKnown ? (this.extents.get(part) ?? OF_THE_BASE) : whole)
  }

  /** No less than the extent of an object that was closed. */
  extentAtMost(value: object): Extent {
    return this.extents.get(value) ?? AT_MOST_SMALL
  }

  /** A mark for `hash`, taken before a key is read. */
  beforeKey(): number {
    return this.size - this.hashed
  }

  /** Charges for hashing a key. A collection remembers its hash, so keys within it are paid for. */
  hash(key: unknown, mark: number): void {
    if (!isObject(key)) return this.rehash(key, 0)
    const count = Math.max(this.beforeKey() - mark, 0)
    this.spend(count)
    this.hashed += count
  }

  /** Charges for hashing a value again. A small one costs no more than `least`. */
  rehash(value: unknown, least = 1): void {
    const size = this.sizeOf(value)
    this.spend(size < LARGE || !isObject(value) ? least : size)
    if (typeof value === 'string' && sizeOfText(value) >= LARGE) {
      this.spendOnUpkeep(sizeOfText(value))
    }
  }

  /** Notes that a patch removes or replaces a value. */
  drop(value: unknown): void {
    this.spend(1)
    this.size -= this.sizeOf(value)
  }

  /**
   * Gives a wrapper for reading each state of a history, or those added to an `older` one. They
   * mostly share their contents, so together they count as the largest.
   */
  largestOf(older?: object): <T>(read: () => T) => T {
    let largest = older ? this.sizeOf(older) : 0
    return (read) => {
      const start = this.size - largest
      this.size = start
      const state = read()
      largest = Math.max(largest, this.size - start)
      this.size = start + largest
      return state
    }
  }

  /** How much of the size a value is known to account for. What the base holds was never counted. */
  private sizeOf(value: unknown): number {
    const known = isObject(value) ? this.extents.get(value) : undefined
    return known?.size ?? (this.hasBase ? 0 : 1)
  }

  private grow(count: number): void {
    this.size += count
    if (this.size > this.limits.maxSize) this.refuse('expands to')
  }

  /** Notes that there are so many levels under the current one. */
  private reach(levels: number): void {
    const { maxDepth } = this.limits
    this.deepest = Math.max(this.deepest, this.depth + levels)
    if (this.deepest > maxDepth) throw tooDeep(maxDepth)
  }

  private refuse(verb: string): never {
    throw new RangeError(`it ${verb} more values than maxSize, ${this.limits.maxSize}`)
  }
}

export function tooDeep(maxDepth: number): RangeError {
  return new RangeError(`it is nested deeper than maxDepth, ${maxDepth}`)
}
