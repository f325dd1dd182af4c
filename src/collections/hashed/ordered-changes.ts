// The changes between two versions of an `OrderedMap` or `OrderedSet`, order included, which the
// public `diff` leaves out. They name positions rather than stamps, so they can be replayed on any
// collection with the older version's contents and order, such as one that was saved and loaded.

import { refuse } from '../../core/checks.js'
import { KeyExistsError } from '../../core/errors.js'
import { Yield } from '../../core/iterator.js'
import { NONE } from '../../core/protocol.js'
import { bPlusTreeEngine as btree } from '../../nodes/btree/engine.js'
import { keyToStore } from '../../nodes/champ/node.js'
import type { HashedVersion } from './rules.js'
import { BY_STAMP, orderedStore, stamped, withEntry } from './ordered-store.js'
import type { OrderedRoot, Stamped } from './ordered-store.js'
import type { HashedRules } from './rules.js'

/** In a set's changes, `changed` is empty and each value is its key. */
export interface OrderedChanges<K = unknown, V = unknown> {
  /** The keys that leave their place: for good, or to come back under `placed`. */
  readonly removed: K[]
  /** The keys that stay in place with another value. */
  readonly changed: [key: K, value: V][]
  /** The keys that are new or have moved, by ascending index in the newer version. */
  readonly placed: [index: number, key: K, value: V][]
}

const rootOf = (collection: object): OrderedRoot =>
  (collection as HashedVersion).root as OrderedRoot

/** What leads from one ordered map or set to another. O(d log n) for versions d edits apart. */
export function orderedChanges<K = unknown, V = unknown>(
  older: object,
  newer: object,
): OrderedChanges<K, V> {
  const changes: OrderedChanges = { removed: [], changed: [], placed: [] }
  const { order } = rootOf(newer)
  const record = (stamp: unknown, before: unknown, after: unknown): void => {
    const [old, entry] = [before, after].map((side) => side !== NONE && (side as Stamped))
    if (old && entry && Object.is(old.key, entry.key)) {
      if (!Object.is(old.value, entry.value)) changes.changed.push([entry.key, entry.value])
      return
    }
    if (old) changes.removed.push(old.key)
    if (entry) changes.placed.push([btree.locate(order, stamp, BY_STAMP), entry.key, entry.value])
  }
  btree.diff(rootOf(older).order, order, record, BY_STAMP)
  return changes as OrderedChanges<K, V>
}

/**
 * Replays `orderedChanges` in O(d log n). A placed key that is present gets a `KeyExistsError`, and
 * an index outside the collection a `RangeError`.
 */
export function applyOrderedChanges<Ordered extends object>(
  base: Ordered,
  { removed, changed, placed }: OrderedChanges,
): Ordered {
  const version = base as unknown as HashedVersion
  const rules = version.rules
  const owner = {}
  let root = rootOf(base)
  for (const key of removed) root = orderedStore.write(root, key, NONE, undefined, rules, owner)
  for (const [key, value] of changed) {
    root = orderedStore.write(root, key, value, undefined, rules, owner)
  }
  for (let start = 0, end; start < placed.length; start = end) {
    end = start + 1
    while (end < placed.length && placed[end][0] === placed[end - 1][0] + 1) end++
    root = placeRun(root, placed.slice(start, end), rules, owner)
  }
  return version.withRoot(root) as unknown as Ordered
}

/** Inserts entries that stand side by side, with stamps spread between those of their neighbours. */
function placeRun(
  root: OrderedRoot,
  run: OrderedChanges['placed'],
  rules: HashedRules,
  owner: object,
): OrderedRoot {
  const size = orderedStore.size(root)
  const index = run[0][0]
  if (!Number.isInteger(index) || index < 0 || index > size) {
    refuse('an index', `from 0 to ${size}`, index, RangeError)
  }
  const stampAt = (i: number): number => btree.seek(root.order, i, BY_STAMP).key as number
  const gaps = run.length + 1
  const below = index > 0 ? stampAt(index - 1) : size > 0 ? stampAt(0) - gaps : -1
  const above = index < size ? stampAt(index) : below + gaps
  const step = (above - below) / gaps
  // Dozens of inserts into one gap use up the precision of its stamps.
  if (step <= (Math.abs(below) + Math.abs(above)) * 2 ** -50) {
    return placeRun(renumbered(root, rules, owner, index, gaps), run, rules, owner)
  }
  run.forEach(([, given, value], i) => {
    if (orderedStore.get(root, given, NONE, rules) !== NONE) throw new KeyExistsError(given)
    const key = keyToStore(given, rules)
    const entry = stamped(key, rules.stride === 1 ? key : value, below + step * (i + 1))
    root = withEntry(root, entry, rules, owner)
  })
  return root
}

/** The same entries with whole stamps, and `room` unused ones before the entry at `index`. */
function renumbered(
  root: OrderedRoot,
  rules: HashedRules,
  owner: object,
  index: number,
  room: number,
): OrderedRoot {
  let result = orderedStore.empty
  let i = 0
  for (const entry of orderedStore.iterate(root, Yield.Entries, rules)) {
    const [key, value] = entry as unknown[]
    result = withEntry(result, stamped(key, value, i < index ? i : i + room), rules, owner)
    i++
  }
  return result
}
