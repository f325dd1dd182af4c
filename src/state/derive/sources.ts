// What the derived views need of each kind of collection.

import { refuse } from '../../core/checks.js'
import type { DiffVisitor } from '../../core/keyed.js'
import type { PersistentMap } from '../../core/map.js'
import { familyOf, kindOf, NONE } from '../../core/protocol.js'
import {
  entryChanges,
  placeOfKey,
  writeEntriesInOrder,
} from '../../collections/hashed/ordered-changes.js'
import { isRelabelling } from '../../nodes/placed/changes.js'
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
export type Source = Pick<AnyMap, 'size' | 'get' | 'has' | 'reduce'> & {
  clear(): Source
  filter(test: (value: unknown, key: unknown) => unknown): Source
}

export function checkSource(source: unknown): Source {
  const isMap = familyOf(source) === 'map' && !kindOf(source)!.endsWith('Builder')
  return isMap || isTable(source)
    ? (source as Source)
    : refuse('source', 'a persistent map or table', source)
}

export function isTable(source: unknown): source is AnyTable {
  return kindOf(source) === 'Table'
}

/** Whether two sources are of one kind, with the same options. */
export function isCompatible(a: unknown, b: unknown): boolean {
  if (!isTable(a)) return (a as AnyMap).isCompatible(b)
  return isTable(b) && a.rules.definition === b.rules.definition
}

/** The steps between two compatible sources. */
export function stepsBetween(older: object, newer: object): Step[] {
  if (isTable(older) || kindOf(older) === 'OrderedMap') {
    const changes = isTable(older)
      ? tableChanges(older, newer as AnyTable)
      : entryChanges(older, newer)
    return changes.filter((change) => !isRelabelling(change))
  }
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
  const sourcePlace = (key: unknown) =>
    isTable(source) ? placeOfRow(source, key) : placeOfKey(source, key)
  if (isTable(target)) return writeRowsInOrder(target, writes, sourcePlace)
  if (kindOf(target) === 'OrderedMap') return writeEntriesInOrder(target, writes, sourcePlace)
  const removed = writes.filter((write) => write.after === NONE)
  const stored = writes.filter((write) => write.after !== NONE)
  return (target as AnyMap)
    .deleteAll(removed.map((write) => write.key))
    .setAll(stored.map((write) => [write.key, write.after]))
}
