// The checked forms of a splice, for vectors, their builders and patches.

import { checkCount, checkInteger, checkIterable, refuse, sliceBound } from '../../core/checks.js'
import type { Splice } from '../../nodes/rrb/align.js'
import { concat, slice, splice } from '../../nodes/rrb/edits.js'
import { NO_ITEMS } from '../../nodes/rrb/reshape.js'
import { checkSize, getAt, type Rope } from '../../nodes/rrb/rope.js'
import { Width } from '../../nodes/rrb/width.js'
import { arrayOf } from './base.js'
import { ropeOf } from './rope-base.js'

/** Accepts a whole number from 0 up to, but not including, `limit`. */
export function checkIndex(index: number, limit: number): number {
  if (checkInteger('index', index) >= 0 && index < limit) return index
  return refuse('index', `at least 0 and below ${limit}`, index, RangeError)
}

/** Whether the items are the very elements that stand from `start` on. */
function standAt(rope: Rope, start: number, items: Iterable<unknown>): boolean {
  let index = start
  for (const item of items) {
    if (!Object.is(item, getAt(rope, index))) return false
    index++
  }
  return true
}

/** Puts the items in place of `start..end`, and gives the same rope if they are there already. */
export function replaceRange<R extends Rope>(
  rope: R,
  start: number,
  end: number,
  items: readonly unknown[],
): R {
  const unchanged = items.length === end - start && standAt(rope, start, items)
  return unchanged ? rope : splice(rope, start, end, items)
}

export function spliceChecked<R extends Rope>(
  rope: R,
  start: number,
  count: number,
  items: Iterable<unknown> = NO_ITEMS,
): R {
  const other = Array.isArray(items) ? undefined : ropeOf(items)
  // Read the items first: an iterator could write to the builder that is being spliced.
  const array = other && other.size > Width.Max ? undefined : arrayOf('items', items)
  const from = sliceBound('start', start, rope.size)
  const to = Math.min(from + checkCount('count', count), rope.size)
  if (array) return replaceRange(rope, from, to, array)
  if (other!.size === to - from && standAt(rope, from, items)) return rope
  checkSize(rope.size - (to - from) + other!.size)
  const rest = slice(ropeOf(rope)!, to, rope.size)
  return concat(concat(slice(rope, 0, from), other!), rest)
}

export function removeChecked<R extends Rope>(rope: R, index: number): R {
  if (rope.size === 0 && checkCount('index', index) < Infinity) return rope
  return splice(rope, checkIndex(index, rope.size), index + 1, NO_ITEMS)
}

/** Checks one change against the size of the sequence that it is about to be applied to. */
export function checkSplice(change: Splice<unknown>, size: number): Splice<unknown> {
  if (typeof change !== 'object' || !change) refuse('a change', 'a splice', change)
  const { index, removed, inserted } = change
  const room = size - checkIndex(index, size + 1)
  if (checkCount('removed', removed) > room) {
    refuse('removed', `at most ${room}`, removed, RangeError)
  }
  return { index, removed, inserted: arrayOf('inserted', inserted) }
}

export function patchRope<R extends Rope>(rope: R, changes: Iterable<Splice<unknown>>): R {
  for (const change of checkIterable('changes', changes)) {
    const { index, removed, inserted } = checkSplice(change, rope.size)
    rope = replaceRange(rope, index, index + removed, inserted)
  }
  return rope
}
