// What the derived views and the queries need of each kind of collection.

import { refuse } from '../../core/checks.js'
import type { DiffVisitor } from '../../core/keyed.js'
import type { PersistentMap } from '../../core/map.js'
import { familyOf, kindOf, NONE } from '../../core/protocol.js'
import {
  entryChanges,
  placeOfKey,
  writeEntriesInOrder,
} from '../../collections/hashed/ordered-changes.js'
import { orderedState } from '../../collections/hashed/ordered-rules.js'
import { isRelabelling, type PlacedChange } from '../../nodes/placed/changes.js'
import { someItem } from '../../nodes/placed/order-tree.js'
import type { Step } from '../step.js'
import { placeOfRow, tableChanges } from '../table/changes.js'
import type { TableVersion } from '../table/table.js'
import { writeRowsInOrder } from '../table/view.js'

type AnyTable = TableVersion<unknown, unknown>

/** Stores `after` under `key`, in its place, or removes the key for `NONE`. */
export type Write = Omit<Step, 'before'>

interface AnyMap extends PersistentMap<unknown, unknown> {
  isCompatible(other: unknown): boolean
  compareWith(newer: AnyMap, visit: DiffVisitor): boolean
}

/** A persistent map or table, by the members that they share. */
export type Source = Pick<AnyMap, 'size' | 'get' | 'has' | 'reduce' | 'forEach'> & {
  clear(): Source
  filter(test: (value: unknown, key: unknown) => unknown): Source
}

export function checkSource(source: unknown, name = 'source'): Source {
  const isMap = familyOf(source) === 'map' && !kindOf(source)!.endsWith('Builder')
  return isMap || isTable(source)
    ? (source as Source)
    : refuse(name, 'a persistent map or table', source)
}

export function isTable(source: unknown): source is AnyTable {
  return kindOf(source) === 'Table'
}

/** Whether two sources are of one kind, with the same options. */
export function isCompatible(a: unknown, b: unknown): boolean {
  if (!isTable(a)) return (a as AnyMap).isCompatible(b)
  return isTable(b) && a.rules.definition === b.rules.definition
}

/** Whether a source keeps insertion order, by a numbered place for each key. */
export function hasPlaces(source: object): boolean {
  return isTable(source) || kindOf(source) === 'OrderedMap'
}

/** The place of a key, in a source that has places. */
export function placeIn(source: object, key: unknown): number | undefined {
  return isTable(source) ? placeOfRow(source, key) : placeOfKey(source, key)
}

/** Visits in order the entries of a source that has places. */
export function forEachPlaced(
  source: object,
  visit: (value: unknown, key: unknown, place: number) => void,
): void {
  if (isTable(source)) {
    const { idOf } = source.rules
    someItem(source.root.order, (row, place) => void visit(row, idOf(row), place))
  } else {
    const { root, rules } = orderedState(source)
    someItem(root.order, (item, place) => void visit(rules.valueIn(item), rules.idOf(item), place))
  }
}

/** The steps between two compatible sources that have places, those of a relabelling included. */
export function placedSteps(older: object, newer: object): PlacedChange[] {
  return isTable(older) ? tableChanges(older, newer as AnyTable) : entryChanges(older, newer)
}

/** The steps between two compatible sources. */
export function stepsBetween(older: object, newer: object): Step[] {
  if (hasPlaces(older)) return placedSteps(older, newer).filter((step) => !isRelabelling(step))
  const steps: Step[] = []
  const moved = false
  const add: DiffVisitor = (key, before, after, newKey) => {
    // Callbacks see keys, so one that gave way to an equal key counts as another entry.
    if (Object.is(key, newKey)) steps.push({ key, before, after, moved })
    else
      steps.push({ key, before, after: NONE, moved }, { key: newKey, before: NONE, after, moved })
  }
  const map = older as AnyMap
  map.compareWith(newer as AnyMap, add)
  return steps
}

/** Carries out writes on a view of `source`. A view in insertion order follows the source's. */
export function applyWrites(target: Source, writes: readonly Write[], source: Source): Source {
  const sourcePlace = (key: unknown) => placeIn(source, key)
  if (isTable(target)) return writeRowsInOrder(target, writes, sourcePlace)
  if (kindOf(target) === 'OrderedMap') return writeEntriesInOrder(target, writes, sourcePlace)
  const removed = writes.filter((write) => write.after === NONE)
  const stored = writes.filter((write) => write.after !== NONE)
  return (target as AnyMap)
    .deleteAll(removed.map((write) => write.key))
    .setAll(stored.map((write) => [write.key, write.after]))
}
