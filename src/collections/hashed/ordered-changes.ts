// The changes between two versions of an `OrderedMap` or `OrderedSet`, order included, which the
// public `diff` leaves out.

import { refuse } from '../../core/checks.js'
import { NONE } from '../../core/protocol.js'
import { keyToStore } from '../../nodes/champ/node.js'
import { placedChanges, type PlacedChange } from '../../nodes/placed/changes.js'
import { PlacedEdit, type Insertion, type Spend } from '../../nodes/placed/edit.js'
import { sizeOf } from '../../nodes/placed/order-tree.js'
import { itemOf, placeOf } from '../../nodes/placed/placed.js'
import { scriptBetween } from '../../nodes/placed/script.js'
import { writeInOrder, type SourcePlace, type ViewWrite } from '../../nodes/placed/view.js'
import { deleteKey, setValue } from './ordered-engine.js'
import { orderedState } from './ordered-rules.js'

/**
 * Changes by position, which can be replayed on any collection with the older version's contents and
 * order. In a set's changes, `changed` is empty and each value is its key.
 */
export interface OrderedChanges<K = unknown, V = unknown> {
  /** The keys that leave their place: for good, or to come back under `placed`. */
  readonly removed: K[]
  /** The keys that stay in place with another value. */
  readonly changed: [key: K, value: V][]
  /** The keys that are new or have moved, by ascending index in the newer version. */
  readonly placed: [index: number, key: K, value: V][]
}

/** What leads from one ordered map or set to another. O(d log n) for versions d edits apart. */
export function orderedChanges(older: object, newer: object): OrderedChanges {
  const { root, rules } = orderedState(older)
  const { idOf, valueIn } = rules
  const script = scriptBetween(root, orderedState(newer).root, rules, (before, after) =>
    Object.is(idOf(before), idOf(after)),
  )
  return {
    removed: script.removed.map(([, item]) => idOf(item)),
    changed: script.replaced
      .filter(([before, after]) => !Object.is(valueIn(before), valueIn(after)))
      .map(([, item]) => [idOf(item), valueIn(item)]),
    placed: script.inserted.map(([index, item]) => [index, idOf(item), valueIn(item)]),
  }
}

/**
 * Replays `orderedChanges` in amortised O(d log n). A placed key that is present gets a
 * `KeyExistsError`, and an index outside the collection, or out of order, a `RangeError`.
 */
export function applyOrderedChanges<Ordered extends object>(
  base: Ordered,
  { removed, changed, placed }: OrderedChanges,
  spend?: Spend,
): Ordered {
  const version = orderedState(base)
  const { rules } = version
  const owner = {}
  let { root } = version
  for (const key of removed) root = deleteKey(root, key, rules, owner)
  for (const [key, value] of changed) root = setValue(root, key, value, rules, owner)
  if (placed.length === 0) return version.withRoot(root)
  const size = sizeOf(root.order)
  const insertions = placed.map(([index, key, value], i): Insertion<unknown> => {
    const least = i === 0 ? 0 : placed[i - 1][0] + 1
    if (!Number.isInteger(index) || index < least || index > size + i) {
      refuse('an index', `from ${least} to ${size + i}`, index, RangeError)
    }
    return [index, rules.itemOf(keyToStore(key, rules), value)]
  })
  const edit = new PlacedEdit(root, rules, owner)
  edit.checkNew(insertions)
  edit.insertAll(insertions, spend)
  return version.withRoot(edit.toPlaced())
}

/**
 * The changes of values, places included. O(d log n). Callbacks see keys, so one that gave way to
 * an equal key comes as a removal and an addition.
 */
export function entryChanges(older: object, newer: object): PlacedChange[] {
  const { root, rules } = orderedState(older)
  const { idOf, valueIn } = rules
  const changes: PlacedChange[] = []
  for (const change of placedChanges(root, orderedState(newer).root, rules)) {
    const { key, oldPlace, newPlace, moved } = change
    const before = change.before === NONE ? NONE : valueIn(change.before)
    const after = change.after === NONE ? NONE : valueIn(change.after)
    const oldKey = change.before === NONE ? key : idOf(change.before)
    if (!Object.is(oldKey, key)) {
      changes.push(
        { key: oldKey, before, after: NONE, oldPlace, newPlace: undefined, moved: false },
        { key, before: NONE, after, oldPlace: undefined, newPlace, moved: false },
      )
    } else if (oldPlace !== newPlace || !Object.is(before, after)) {
      changes.push({ key, before, after, oldPlace, newPlace, moved })
    }
  }
  return changes
}

/** O(log n). */
export function placeOfKey(collection: object, key: unknown): number | undefined {
  const { root, rules } = orderedState(collection)
  return placeOf(root, key, rules)
}

/** Writes values to a map that has some keys of a source, and keeps them in the source's order. */
export function writeEntriesInOrder<View extends object>(
  view: View,
  writes: readonly ViewWrite[],
  sourcePlace: SourcePlace,
): View {
  const version = orderedState(view)
  const { root, rules } = version
  const itemFor = (key: unknown, value: unknown): unknown => {
    const old = itemOf(root, key, rules)
    const isSame =
      old !== NONE && Object.is(rules.idOf(old), key) && Object.is(rules.valueIn(old), value)
    return isSame ? old : rules.itemOf(key, value)
  }
  const itemWrites = writes.map(({ key, after, moved }) => ({
    key,
    after: after === NONE ? NONE : itemFor(key, after),
    moved,
  }))
  const edit = new PlacedEdit(root, rules, {})
  return writeInOrder(root, edit, itemWrites, sourcePlace)
    ? version.withRoot(edit.toPlaced())
    : view
}
