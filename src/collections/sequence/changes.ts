// Changes between two versions of any one kind of sequence. Only `Vector` makes them public.

import { checkIterable, refuse } from '../../core/checks.js'
import { diffElements, type Splice } from '../../nodes/rrb/align.js'
import { diffRopes } from '../../nodes/rrb/diff.js'
import { splice } from '../../nodes/rrb/edits.js'
import { elementsOf } from '../../nodes/rrb/rope.js'
import { firstValues, replaceStart, skip, type Linked } from './linked-base.js'
import type { Ring } from './ring-buffer.js'
import { ropeOf } from './rope-base.js'
import { checkSplice, patchRope } from './splices.js'
import { Vector } from './vector.js'

function diffLinked(older: Linked, newer: Linked): Splice<unknown>[] {
  let shared = Math.min(older.size, newer.size)
  let mine = skip(older.root, older.size - shared)
  let theirs = skip(newer.root, newer.size - shared)
  for (; mine !== theirs; shared--) [mine, theirs] = [mine!.next, theirs!.next]
  const [before, after] = [older, newer].map((list) => firstValues(list.root, list.size - shared))
  return diffElements(before, after, 0)
}

/** Edits the start of the list in a rope, taking in cells only as far as a change reaches. */
function patchLinked(list: Linked, changes: Iterable<Splice<unknown>>): Linked {
  let start = ropeOf(Vector.empty())!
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
  const rope = ropeOf(older)
  if (rope) return [...diffRopes(rope, ropeOf(newer)!)]
  return diffLinked(older as unknown as Linked, newer as unknown as Linked)
}

/** Applies splices to a version. A malformed one is a `TypeError` or a `RangeError`. */
export function patchSequence<S extends Iterable<unknown>>(
  base: S,
  changes: Iterable<Splice<unknown>>,
): S {
  const rope = ropeOf(base)
  if (!rope) return patchLinked(base as unknown as Linked, changes) as unknown as S
  const patched = patchRope(rope, changes)
  const capacity = (patched as Partial<Ring>).rules?.capacity ?? Infinity
  if (patched.size > capacity) refuse('size', `at most ${capacity}`, patched.size, RangeError)
  return patched as unknown as S
}
