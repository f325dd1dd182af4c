// Which element of one list became which of another. Elements have no keys, so this is inferred:
// by identity, then by contents, then by `id`, then by likeness.

import { isPlainObject } from '../../core/built-ins.js'
import { gapsBetween, type Gap } from '../../nodes/rrb/align.js'
import { isObject } from '../containers/index.js'
import type { Window } from '../containers/types.js'
import type { Comparer } from './comparer.js'

/** The elements `before`, from `start` in the older list, give way to those `after`. */
export interface Hunk extends Window {
  /** Whether it is one element in two states, which can be compared part by part. */
  readonly isEdit?: boolean
}

type Items = readonly unknown[]

const partOf = ({ start, before, after }: Window, [from, to, newFrom, newTo]: Gap): Hunk => ({
  start: start + from,
  before: before.slice(from, to),
  after: after.slice(newFrom, newTo),
})

const editAt = ({ start, before, after }: Window, i: number, j: number): Hunk => ({
  start: start + i,
  before: [before[i]],
  after: [after[j]],
  isEdit: true,
})

const isSingle = ({ before, after }: Window): boolean => before.length === 1 && after.length === 1
const isOneSided = ({ before, after }: Window): boolean => before.length === 0 || after.length === 0
const hasRepeats = (items: Items): boolean => new Set(items).size < items.length

/** The positions at which two lists of one length differ. */
function gapsInPlace(before: Items, after: Items): Gap[] {
  const gaps: Gap[] = []
  for (let i = 0; i < before.length; i++) {
    if (!Object.is(before[i], after[i])) gaps.push([i, i + 1, i, i + 1])
  }
  return gaps
}

/** Among repeated values, such as flags, a few writes can look like a shift. They are likelier. */
function gapsOf(before: Items, after: Items): Gap[] {
  if (before.length !== after.length) return gapsBetween(before, after)
  const inPlace = gapsInPlace(before, after)
  if (inPlace.length <= 1) return inPlace
  const gaps = gapsBetween(before, after)
  if (gaps.every(([from, to, newFrom, newTo]) => from === newFrom && to === newTo)) return gaps
  const edits = gaps.reduce(
    (sum, [from, to, newFrom, newTo]) => sum + to - from + newTo - newFrom,
    0,
  )
  return inPlace.length <= 2 * edits && (hasRepeats(before) || hasRepeats(after)) ? inPlace : gaps
}

/** An element's field `id`, if that is a primitive. `null` is none, as in a row not yet saved. */
export function idOf(item: unknown): unknown {
  if (!isPlainObject(item) || !Object.hasOwn(item, 'id')) return undefined
  return typeof item.id === 'object' ? undefined : item.id
}

/** The hunk cut at some pairs of positions, which ascend on both sides. Each pair is an edit. */
function cutAt(hunk: Hunk, pairs: readonly (readonly [number, number])[]): Hunk[] {
  const parts: Hunk[] = []
  let i = 0
  let j = 0
  for (const [x, y] of [...pairs, [hunk.before.length, hunk.after.length]]) {
    if (x > i || y > j) parts.push(partOf(hunk, [i, x, j, y]))
    if (x < hunk.before.length) parts.push(editAt(hunk, x, y))
    i = x + 1
    j = y + 1
  }
  return parts
}

function byId(hunk: Hunk): Hunk[] {
  const [before, after] = [hunk.before, hunk.after].map((items) =>
    items.map((item) => idOf(item) ?? Symbol()),
  )
  const pairs: [number, number][] = []
  let i = 0
  const end: Gap = [before.length, before.length, after.length, after.length]
  for (const [from, to, newFrom] of [...gapsBetween(before, after), end]) {
    for (; i < from; i++) pairs.push([i, newFrom - from + i])
    i = to
  }
  return cutAt(hunk, pairs)
}

/** Likeness compares every element with every other, so only within a small hunk. */
const MOST_PAIRS = 400

class Aligner {
  /** The classes of all elements that leave a position, and of all that take one. */
  private readonly leaving = new Set<unknown>()
  private readonly arriving = new Set<unknown>()
  private readonly classOf: (item: unknown) => unknown

  constructor(
    private readonly comparer: Comparer,
    private readonly depth: number,
  ) {
    this.classOf = comparer.classifier(depth)
  }

  align(rough: Hunk[]): Hunk[] {
    const hunks = rough.flatMap((hunk) => this.byContents(hunk))
    for (const { before, after } of hunks) {
      for (const item of before) this.leaving.add(this.classOf(item))
      for (const item of after) this.arriving.add(this.classOf(item))
    }
    return hunks
      .flatMap((hunk) => (isOneSided(hunk) ? hunk : byId(hunk)))
      .flatMap((hunk) => (hunk.isEdit || isOneSided(hunk) ? hunk : this.byLikeness(hunk)))
      .flatMap((hunk) => (hunk.isEdit ? hunk : this.byPosition(hunk)))
  }

  private byContents(hunk: Hunk): Hunk[] {
    if (!hunk.before.some(isObject) || !hunk.after.some(isObject)) return [hunk]
    const [before, after] = [hunk.before, hunk.after].map((items) => items.map(this.classOf))
    return gapsOf(before, after).map((gap) => partOf(hunk, gap))
  }

  /** An object that moved is not an edit of the one whose position it took. */
  private canPair(before: unknown, after: unknown): boolean {
    if (idOf(before) !== undefined && idOf(after) !== undefined) return false
    if (isObject(before) && this.arriving.has(this.classOf(before))) return false
    return !isObject(after) || !this.leaving.has(this.classOf(after))
  }

  /** How many fields two objects agree on, or 0 if it is under half. */
  private likeness(before: unknown, after: unknown): number {
    if (!isPlainObject(before) || !isPlainObject(after) || !this.canPair(before, after)) return 0
    const names = Object.keys(before)
    const agreed = names.filter(
      (name) =>
        Object.hasOwn(after, name) && this.comparer.equal(before[name], after[name], this.depth),
    )
    return agreed.length * 2 >= names.length ? agreed.length : 0
  }

  /** Pairs the objects that are more like each other than either is like any other. */
  private byLikeness(hunk: Hunk): Hunk[] {
    const { before, after } = hunk
    if (before.length === after.length || before.length * after.length > MOST_PAIRS) return [hunk]
    const scores = before.map((old) => after.map((item) => this.likeness(old, item)))
    const pairs: [number, number][] = []
    scores.forEach((row, i) => {
      const best = Math.max(...row)
      const j = row.indexOf(best)
      const isAlone =
        row.lastIndexOf(best) === j && scores.every((other, k) => k === i || other[j] < best)
      if (best > 0 && isAlone && j > (pairs.at(-1)?.[1] ?? -1)) pairs.push([i, j])
    })
    return cutAt(hunk, pairs)
  }

  private byPosition(hunk: Hunk): Hunk[] {
    const { before, after } = hunk
    if (before.length !== after.length) return [hunk]
    const positions = [...before.keys()].filter((i) => this.canPair(before[i], after[i]))
    return cutAt(
      hunk,
      positions.map((i) => [i, i]),
    )
  }
}

/** The hunks, ascending, that the windows of two lists come down to. An edit may change nothing. */
export function align(windows: readonly Window[], comparer: Comparer, depth: number): Hunk[] {
  const hunks: Hunk[] = []
  for (const window of windows) {
    for (const gap of gapsOf(window.before, window.after)) hunks.push(partOf(window, gap))
  }
  if (hunks.length > 1) return new Aligner(comparer, depth).align(hunks)
  // The commonest cases need no look at the contents.
  const [hunk] = hunks
  if (!hunk || isOneSided(hunk)) return hunks
  if (isSingle(hunk) && idOf(hunk.before[0]) === idOf(hunk.after[0])) return [editAt(hunk, 0, 0)]
  return new Aligner(comparer, depth).align(hunks)
}

/** What stays the same about an element when it moves: its `id`, or else its contents. */
export function identifier(comparer: Comparer, depth: number): (item: unknown) => unknown {
  const classOf = comparer.classifier(depth)
  return (item) => idOf(item) ?? classOf(item)
}
