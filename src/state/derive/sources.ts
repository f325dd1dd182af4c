// What the derived views need of each kind of collection. A view of a collection in insertion order
// gives its entries the source's own places, so one that comes back lands where it belongs.

import { refuse } from '../../core/checks.js'
import type { DiffVisitor } from '../../core/keyed.js'
import type { PersistentMap } from '../../core/map.js'
import { familyOf, kindOf, NONE } from '../../core/protocol.js'
import type { HashedVersion } from '../../collections/hashed/rules.js'
import {
  stamped,
  withEntry,
  type OrderedRoot,
  type Stamped,
} from '../../collections/hashed/ordered-store.js'
import { get } from '../../nodes/champ/access.js'
import { diff } from '../../nodes/champ/algebra.js'
import type { Step } from '../step.js'
import { rowSteps } from '../table/changes.js'
import { Edit } from '../table/edit.js'
import type { RowTable } from '../table/faces.js'
import { load } from '../table/load.js'

/** Stores `after` under `key`, in its place, or removes the key for `NONE`. */
export type Write = Omit<Step, 'before'>

interface AnyMap extends PersistentMap<unknown, unknown> {
  isCompatible(other: unknown): boolean
  compareWith(newer: AnyMap, visit: DiffVisitor): boolean
}

type Ordered = AnyMap & HashedVersion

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

export function isTable(source: unknown): source is RowTable {
  return kindOf(source) === 'Table'
}

/** Whether two sources are of one kind, with the same options. */
export function isCompatible(a: unknown, b: unknown): boolean {
  if (!isTable(a)) return (a as AnyMap).isCompatible(b)
  return isTable(b) && a.rules.definition === b.rules.definition
}

/** The steps between two compatible sources. */
export function stepsBetween(older: unknown, newer: unknown): Step[] {
  if (isTable(older)) return rowSteps(older, newer as RowTable)
  const steps: Step[] = []
  const add = (key: unknown, before: unknown, after: unknown, newKey: unknown, place = 0): void => {
    // Callbacks see keys, so one that gave way to an equal key counts as another entry.
    if (Object.is(key, newKey)) steps.push({ key, before, after, place })
    else
      steps.push({ key, before, after: NONE, place }, { key: newKey, before: NONE, after, place })
  }
  if (kindOf(older) !== 'OrderedMap') (older as AnyMap).compareWith(newer as AnyMap, add)
  else {
    const [from, to] = [older, newer].map((map) => (map as Ordered).root as OrderedRoot)
    const valueOf = (entry: unknown) => (entry === NONE ? NONE : (entry as Stamped).value)
    const visit: DiffVisitor = (key, before, after, newKey) =>
      add(key, valueOf(before), valueOf(after), newKey, (after as Stamped).stamp)
    diff(from.index, to.index, visit, (older as Ordered).rules.inner!)
  }
  return steps
}

function writeRows(table: RowTable, removed: Write[], stored: Write[]): RowTable {
  const rules = table.rules
  if (table.size === 0 && stored.length > 0) {
    const rows = stored.map((write) => write.after)
    const places = stored.map((write) => write.place)
    return table.withContents(load(rows, 'throw', rules, places))
  }
  const edit = new Edit(table.root, rules)
  for (const { key } of removed) edit.delete(key)
  for (const { key, place } of stored) if (edit.placeOf(key) !== place) edit.delete(key)
  for (const { after, place } of stored) edit.set(after, place)
  return table.withContents(edit.finish())
}

function writeOrdered(map: Ordered, removed: Write[], stored: Write[]): Ordered {
  const rules = map.rules
  const owner = {}
  let root = map.root as OrderedRoot
  const stampOf = (key: unknown) =>
    (get(root.index, key, undefined, rules.inner!) as Stamped | undefined)?.stamp
  const write = (key: unknown, value: unknown): void => {
    root = rules.engine.write(root, key, value, undefined, rules, owner) as OrderedRoot
  }
  for (const { key } of removed) write(key, NONE)
  for (const { key, place } of stored) if (stampOf(key) !== place) write(key, NONE)
  for (const { key, after, place } of stored) {
    if (stampOf(key) === place) write(key, after)
    else root = withEntry(root, stamped(key, after, place), rules, owner)
  }
  return map.withRoot(root)
}

/** Carries out writes in the order of their steps, but frees every key and place first. */
export function applyWrites(target: unknown, writes: readonly Write[]): Source {
  const removed = writes.filter((write) => write.after === NONE)
  const stored = writes.filter((write) => write.after !== NONE)
  if (isTable(target)) return writeRows(target, removed, stored) as Source
  if (kindOf(target) === 'OrderedMap') return writeOrdered(target as Ordered, removed, stored)
  return (target as AnyMap)
    .deleteAll(removed.map((write) => write.key))
    .setAll(stored.map((write) => [write.key, write.after]))
}
