// Rows split by a key, each group in the order of the whole. Joins, totals and partitions rest on it.

import { HashMap } from '../../collections/hashed/index.js'
import type { PersistentMap, ReadableMap } from '../../core/map.js'
import { NONE } from '../../core/protocol.js'
import { structural } from '../../core/structural.js'
import type { Change } from './changes.js'
import { allEntries, type EmptyMap, type Entry, type Layout, type Rows } from './rows.js'
import { buildTree, emptyTree, sizeOf, TreeEdit, type Tree } from './tree.js'

/** No tree is empty. */
export type Groups<Key, Row, Id> = PersistentMap<Key, Tree<Row, Id>>

/** Gives `NONE` for a row that is in no group. */
export type GroupKeyOf<Key, Row, Id> = (row: Row, id: Id) => Key | typeof NONE

/** Keys that a callback makes are new each time, so arrays, dates and records count by contents. */
export const emptyByContents: EmptyMap = <K, V>() => HashMap.empty<K, V>({ equality: structural })

/** A callback that names a row of another query. `null` and `undefined` name none. */
export type Reference<Row, Id, OtherId> = (row: Row, id: Id) => OtherId | null | undefined

export function byReference<Row, Id, OtherId>(
  idOf: Reference<Row, Id, OtherId>,
): GroupKeyOf<OtherId, Row, Id> {
  return (row, id) => idOf(row, id) ?? NONE
}

/** The entries of each key, in order. */
export function splitEntries<Key, Row, Id>(
  rows: Rows<Row, Id>,
  keyOf: GroupKeyOf<Key, Row, Id>,
  emptyMap: EmptyMap,
): PersistentMap<Key, Entry<Row, Id>[]> {
  const lists = emptyMap<Key, Entry<Row, Id>[]>().transient()
  for (const entry of allEntries(rows)) {
    const key = keyOf(entry.row, entry.id)
    if (key === NONE) continue
    const list = lists.get(key)
    if (list) list.push(entry)
    else lists.set(key, [entry])
  }
  return lists.persistent()
}

export function groupAll<Key, Row, Id>(
  rows: Rows<Row, Id>,
  keyOf: GroupKeyOf<Key, Row, Id>,
  emptyMap: EmptyMap,
): Groups<Key, Row, Id> {
  return splitEntries(rows, keyOf, emptyMap).map((entries) => buildTree(entries, rows.layout))
}

/** The changes of each key. A row whose key changed leaves one group and comes into another. */
export function splitChanges<Key, Row, Id>(
  changes: readonly Change<Row, Id>[],
  keyOf: GroupKeyOf<Key, Row, Id>,
  emptyMap: EmptyMap,
): ReadableMap<Key, Change<Row, Id>[]> {
  const lists = emptyMap<Key, Change<Row, Id>[]>().transient()
  const listOf = (entry: Entry<Row, Id> | undefined): Change<Row, Id>[] | undefined => {
    const key = entry ? keyOf(entry.row, entry.id) : NONE
    if (key === NONE) return undefined
    const list = lists.get(key) ?? []
    if (list.length === 0) lists.set(key, list)
    return list
  }
  for (const change of changes) {
    const { before, after } = change
    const left = listOf(before)
    left?.push(change)
    const joined = listOf(after)
    if (joined === left) continue
    if (left) left[left.length - 1] = { before, after: undefined }
    joined?.push({ before: undefined, after })
  }
  return lists
}

/** Whether a group has the size that its changes promise. If not, a row was mutated in place. */
export function isInStep(
  sizeBefore: number,
  changes: readonly Change<unknown, unknown>[],
  sizeAfter: number,
): boolean {
  let size = sizeBefore
  for (const { before, after } of changes) size += (after ? 1 : 0) - (before ? 1 : 0)
  return size === sizeAfter
}

export interface Regrouped<Key, Row, Id> {
  readonly groups: Groups<Key, Row, Id>
  /** The keys of the groups that changed, came or went. */
  readonly touched: Key[]
}

/** O(d log n). Gives `undefined` where the groups are out of step, and must be made afresh. */
export function regroup<Key, Row, Id>(
  start: Groups<Key, Row, Id>,
  changes: readonly Change<Row, Id>[],
  keyOf: GroupKeyOf<Key, Row, Id>,
  emptyMap: EmptyMap,
  layout: Layout,
): Regrouped<Key, Row, Id> | undefined {
  let groups = start
  const touched: Key[] = []
  const failed = splitChanges(changes, keyOf, emptyMap).some((own, key) => {
    const tree = start.get(key) ?? emptyTree<Row, Id>()
    const edit = new TreeEdit(tree, layout, own.length)
    for (const { before, after } of own) if (before && !after) edit.remove(before)
    for (const { after } of own) if (after) edit.put(after)
    groups = sizeOf(edit.tree) === 0 ? groups.delete(key) : groups.set(key, edit.tree)
    touched.push(key)
    return !isInStep(sizeOf(tree), own, sizeOf(edit.tree))
  })
  return failed ? undefined : { groups, touched }
}
