// Changes between two versions of any one kind of sequence. Only `Vector` makes them public.

import { checkIterable, refuse } from '../../core/checks.js'
import { diffElements, type Splice } from '../../nodes/rrb/align.js'
import { diffRopes } from '../../nodes/rrb/diff.js'
import { splice } from '../../nodes/rrb/edits.js'
import { elementsOf, type Rope } from '../../nodes/rrb/rope.js'
import { firstValues, isLinked, replaceStart, skip, type Linked } from './linked-base.js'
import { Queue } from './queue.js'
import { RingBuffer } from './ring-buffer.js'
import { ropeOf } from './rope-base.js'
import { checkSplice, patchRope } from './splices.js'

function diffLinked(older: Linked, newer: Linked): Splice<unknown>[] {
  let shared = Math.min(older.size, newer.size)
  let mine = skip(older.root, older.size - shared)
  let theirs = skip(newer.root, newer.size - shared)
  while (mine !== theirs) {
    mine = mine!.next
    theirs = theirs!.next
    shared--
  }
  const [before, after] = [older, newer].map((list) => firstValues(list.root, list.size - shared))
  return diffElements(before, after, 0)
}

/** Edits the start of the list in a rope, taking in cells only as far as a change reaches. */
function patchLinked<L extends Linked>(list: L, changes: Iterable<Splice<unknown>>): L {
  let start = ropeOf(Queue.empty())!
  let chain = list.root
  let taken = 0
  for (const change of checkIterable('changes', changes)) {
    const { index, removed, inserted } = checkSplice(change, start.size + list.size - taken)
    const needed = Math.max(index + removed - start.size, 0)
    start = splice(start, start.size, start.size, firstValues(chain, needed))
    start = splice(start, index, index + removed, inserted)
    chain = skip(chain, needed)
    taken += needed
  }
  return replaceStart(list, taken, elementsOf(start))
}

/**
 * The splices between two versions of one kind, with indices in the order of iteration. The cost
 * follows the nodes that they do not share: for linked kinds, the cells before the common tail.
 */
export function diffSequences<S extends Iterable<unknown>>(older: S, newer: S): Splice<unknown>[] {
  if (isLinked(older) && isLinked(newer)) return diffLinked(older, newer)
  return [...diffRopes(ropeOf(older)!, ropeOf(newer)!)]
}

/** Applies splices to a version. A malformed one is a `TypeError` or a `RangeError`. */
export function patchSequence<S extends Iterable<unknown>>(
  base: S,
  changes: Iterable<Splice<unknown>>,
): S {
  if (isLinked(base)) return patchLinked(base, changes)
  const patched = patchRope(ropeOf(base) as S & Rope, changes)
  const capacity = RingBuffer.is(base) ? base.capacity : Infinity
  if (patched.size > capacity) refuse('size', `at most ${capacity}`, patched.size, RangeError)
  return patched
}
