import { refuse } from '../../core/checks.js'
import { ABSENT } from '../../core/protocol.js'
import { positioned } from '../compare/reorder.js'
import { isIndex, type Difference, type Keyed, type KeyedDraft } from '../containers/types.js'
import { hasCode } from '../errors.js'
import type { Merging, Sides } from './merging.js'

/** What the merge stores under a key in place of our value. */
interface Write {
  readonly key: unknown
  readonly base: unknown
  readonly ours: unknown
  readonly value: unknown
}

function drafted(keyed: Keyed, node: object, writes: readonly Write[]): KeyedDraft {
  const draft = keyed.open(node)
  for (const { key, value } of writes) {
    if (value === ABSENT) draft.delete(key)
    else draft.set(key, value)
  }
  return draft
}

/** The node with the writes, or `undefined` if two entries would then share a unique key. */
function tryWrites(keyed: Keyed, node: object, writes: readonly Write[]): object | undefined {
  try {
    return drafted(keyed, node, writes).finish()
  } catch (error) {
    if (hasCode(error, 'KEY_EXISTS')) return undefined
    throw error
  }
}

/** Each write that clashes with another entry is a conflict. */
function applyWrites(keyed: Keyed, ours: object, writes: Write[], merging: Merging): object {
  const whole = writes.length === 0 ? ours : tryWrites(keyed, ours, writes)
  if (whole) return whole
  // One write can make room for another, so those that fail are tried again.
  let node = ours
  let clashing = writes
  for (let count = Infinity; clashing.length < count;) {
    count = clashing.length
    clashing = clashing.filter((write) => {
      const written = tryWrites(keyed, node, [write])
      node = written ?? node
      return !written
    })
  }
  const decided = clashing.map((write) => {
    const conflict = { base: write.base, ours: write.ours, theirs: write.value }
    return { ...write, value: merging.conflictAt(write.key, conflict) }
  })
  return drafted(keyed, node, decided).finish()
}

/** Gives the keys that they added or moved their positions, each after its neighbour on their side. */
function applyOrder(
  keyed: Keyed,
  merged: object,
  { base, ours, theirs }: Sides,
  arrivals: readonly Difference[],
  merging: Merging,
): object {
  const [oldOrder, ourOrder, theirOrder] = [base, ours, theirs].map((side) => keyed.orderOf!(side))
  const sorted = positioned(arrivals, theirOrder)
  const draft = keyed.open(merged)
  const order = draft.order!
  let ourMoves: Set<number> | undefined
  function weMoved(key: unknown): boolean {
    if (!ourMoves) {
      const moves = keyed.differences(base, ours)?.filter(({ moved }) => moved) ?? []
      ourMoves = new Set(moves.map((move) => ourOrder.indexOf(move.key)))
    }
    return ourMoves.has(ourOrder.indexOf(key))
  }

  /**
   * The position for their entry at `index`: after the nearest one before it that we left in place.
   * It also stays after those between the two that we moved, if both sides have them before it.
   */
  function gapFor(key: unknown, index: number): number {
    let gap = 0
    for (let i = index - 1; i >= 0; i--) {
      const neighbour = theirOrder.keyAt(i)
      const position = order.indexOf(neighbour)
      if (position < 0) continue
      if (!weMoved(neighbour)) return Math.max(gap, position + 1)
      if (ourOrder.indexOf(neighbour) < ourOrder.indexOf(key)) gap = Math.max(gap, position + 1)
    }
    return gap
  }

  let isWritten = false
  sorted.forEach(({ key, index, moved }, i) => {
    const from = order.indexOf(key)
    if (from < 0) return
    // A run that ends their order goes after what we appended.
    const isAtEnd = theirOrder.size - index === sorted.length - i
    // It already follows its neighbour, so we made the same move, or that of the other in a swap.
    const isInPlace =
      from > 0 && index > 0 && order.indexOf(theirOrder.keyAt(index - 1)) === from - 1
    if (isInPlace && moved && (!isAtEnd || weMoved(key))) return
    const gap = isAtEnd ? order.size() : gapFor(key, index)
    let to: unknown = gap > from ? gap - 1 : gap
    if (to !== from && moved && weMoved(key)) {
      const conflict = { base: oldOrder.indexOf(key), ours: from, theirs: to }
      to = merging.conflictAt(key, { type: 'move', ...conflict })
    }
    if (!isIndex(to, order.size())) refuse("a move's resolution", 'a position', to, RangeError)
    if (to === from) return
    order.moveTo(key, to)
    isWritten = true
  })
  return isWritten ? draft.finish() : merged
}

/** Ours, with what they changed. `undefined` if the three cannot be compared key by key. */
export function mergeKeyed(keyed: Keyed, sides: Sides, merging: Merging): object | undefined {
  const { comparer, depth } = merging
  const { ours } = sides
  let { base, theirs } = sides
  let changed = comparer.match(keyed, base, theirs, depth)
  if (changed?.differences.some(({ key }) => typeof key === 'object')) {
    // Keys that are objects must be the ones that we hold.
    base = comparer.match(keyed, ours, base, depth)?.newer ?? base
    theirs = comparer.match(keyed, ours, theirs, depth)?.newer ?? theirs
    changed = comparer.match(keyed, base, theirs, depth)
  }
  if (!changed) return undefined
  const { differences } = changed
  const blank = keyed.blankOf?.(ours) ?? ABSENT
  const filled = (value: unknown) => (value === ABSENT ? blank : value)
  const writes: Write[] = []
  for (const { key, before, after } of differences) {
    // A key that gave way to its equal comes as a removal and an addition, but is one entry.
    const old = before === ABSENT ? keyed.get(base, key) : before
    const their = after === ABSENT ? keyed.get(changed.newer, key) : after
    if (after === ABSENT && their !== ABSENT) continue
    const our = filled(keyed.get(ours, key))
    const value = merging.mergeAt(key, filled(old), our, filled(their))
    if (!Object.is(value, our)) writes.push({ key, base: old, ours: our, value })
  }
  const merged = applyWrites(keyed, ours, writes, merging)
  if (!keyed.orderOf) return merged
  // An entry that we removed comes back where `resolve` says so, and then needs a position too.
  const added = new Set(writes.filter((write) => write.ours === ABSENT).map(({ key }) => key))
  const arrivals = differences.filter((d) => d.after !== ABSENT && (d.moved || added.has(d.key)))
  if (arrivals.length === 0) return merged
  // A swap can be read as a move of either entry, and must not then be applied twice.
  if (merged === ours && comparer.equal(ours, theirs, depth)) return ours
  return applyOrder(keyed, merged, { base, ours, theirs: changed.newer }, arrivals, merging)
}
