import { SortedSet } from '../../collections/sorted/index.js'
import { ABSENT } from '../../core/protocol.js'
import type { Difference, Order } from '../containers/types.js'
import type { DeepChange, Path } from '../types.js'

type Positioned = Difference & { readonly index: number }

/** The differences by their position in an order, ascending. */
export function positioned(differences: readonly Difference[], order: Order): Positioned[] {
  return differences
    .map((difference) => ({ ...difference, index: order.indexOf(difference.key) }))
    .sort((a, b) => a.index - b.index)
}

/**
 * Moves that can be applied one by one. The keys that stay put cut the order into gaps. A moving key
 * has a slot in one gap before and in another after, and its position is its gap's number plus the
 * slots that are taken before its own.
 */
function moves(leaving: Positioned[], arriving: Positioned[], path: Path): DeepChange[] {
  const slotsOf = (entries: Positioned[], side: number) =>
    new Map(
      entries.flatMap(({ key, index, moved }, i): [unknown, number[]][] =>
        moved ? [[key, [index - i, side, index]]] : [],
      ),
    )
  const oldSlots = slotsOf(leaving, 0)
  let taken = SortedSet.from(oldSlots.values())
  return Array.from(slotsOf(arriving, 1), ([key, slot]): DeepChange => {
    const oldSlot = oldSlots.get(key)!
    const from = oldSlot[0] + taken.indexOf(oldSlot)
    taken = taken.delete(oldSlot).add(slot)
    return { type: 'moved', path: [...path, key], from, to: slot[0] + taken.indexOf(slot) }
  })
}

/** The removals, moves and additions that lead from one order to another. O(d log n). */
export function reorder(
  differences: readonly Difference[],
  older: Order,
  newer: Order,
  path: Path,
): DeepChange[] {
  const leaving = positioned(
    differences.filter((d) => d.moved || d.after === ABSENT),
    older,
  )
  const arriving = positioned(
    differences.filter((d) => d.moved || d.before === ABSENT),
    newer,
  )
  const changes: DeepChange[] = []
  let { size } = older
  for (const { key, before, index } of leaving.filter(({ moved }) => !moved).reverse()) {
    size--
    changes.push({ type: 'removed', path: [...path, key], before, ...(index < size && { index }) })
  }
  for (const move of moves(leaving, arriving, path)) changes.push(move)
  for (const { key, after, index } of arriving.filter(({ moved }) => !moved)) {
    changes.push({ type: 'added', path: [...path, key], after, ...(index < size && { index }) })
    size++
  }
  return changes
}
