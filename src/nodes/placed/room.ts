// Finds places for items that go between two others. Where the gap is used up, the items nearby are
// given new places, as in the first algorithm of Bender, Cole, Demaine, Farach-Colton and Zito, "Two
// Simplified Algorithms for Maintaining Order in a List" (2002).
//
// Take the ranges of width 2^k that start at a multiple of their width and hold the gap. The
// narrowest that is sparse enough has its items spread evenly. A wider range must be sparser, so
// that afterwards each of its halves takes many insertions to fill. An insertion then relabels
// O(log n) items, amortised over a line of versions.
//
// Appended items stand a whole number apart, which is very sparse. So relabelling reaches little
// beyond the items that were squeezed into one spot, however large the collection is.

import { placeAt, rankOf, type OrderTree } from './order-tree.js'

/**
 * Evenly spaced places, from `first` on. They are for the new items and for the present ones from
 * index `start` up to `end`, which is no item unless the gap was used up.
 */
export interface Room {
  readonly start: number
  readonly end: number
  readonly first: number
  readonly step: number
}

/** A range that has room for s places is sparse enough while it holds s to this power. */
const SPARSENESS = 0.6

/** The least step between places near these two. It leaves three bits for errors of rounding. */
function finestStep(low: number, high: number): number {
  return Math.max(Math.abs(low), Math.abs(high), 1) * 2 ** -50
}

/** Room for `count` more items in the narrowest range around `place` that is sparse enough. */
function roomAround(order: OrderTree<unknown>, place: number, count: number): Room {
  for (let width = 2 ** Math.ceil(Math.log2(finestStep(place, place))); ; width *= 2) {
    const low = Math.floor(place / width) * width
    const high = low + width
    const start = rankOf(order, low)
    const end = rankOf(order, high)
    const total = end - start + count
    if (total <= (width / finestStep(low, high)) ** SPARSENESS) {
      const step = width / (total + 1)
      return { start, end, first: low + step, step }
    }
  }
}

/** O(log n). Room for `count` items before the one at `index`, which must exist. */
export function roomBefore(order: OrderTree<unknown>, index: number, count: number): Room {
  const high = placeAt(order, index)
  if (index === 0) return { start: 0, end: 0, first: Math.floor(high) - count, step: 1 }
  const low = placeAt(order, index - 1)
  const evenStep = (high - low) / (count + 1)
  if (evenStep < finestStep(low, high)) return roomAround(order, low, count)
  // Whole numbers take less memory, and compare faster.
  const step = evenStep > 1 ? Math.floor(evenStep) : evenStep
  return { start: index, end: index, first: low + step, step }
}
