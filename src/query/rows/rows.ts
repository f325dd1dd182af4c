// What flows between operators: immutable versions of a list of rows, which can tell how they differ.

import type { PersistentMap } from '../../core/map.js'
import { createBTreeEngine } from '../../nodes/btree/engine.js'
import type { BTreeRules } from '../../nodes/btree/node.js'

/**
 * A row with its id and its place. The place is `key` and `base`, which only the layout's `compare`
 * reads. It is no index, so it stays as it is while other rows come and go.
 */
export interface Entry<Row = unknown, Id = unknown> {
  readonly id: Id
  readonly row: Row
  readonly key: unknown
  /** The entry of an earlier operator that decides ties of `key`. */
  readonly base: Entry | undefined
}

/** Another row in the place of an entry. */
export function inPlaceOf<Row, Id>({ key, base }: Entry, id: Id, row: Row): Entry<Row, Id> {
  return { id, row, key, base }
}

/** Makes an empty map that tells keys apart in one certain way. */
export type EmptyMap = <K, V>() => PersistentMap<K, V>

/** How entries are ordered and their ids told apart. Places compare only within one layout. */
export interface Layout extends BTreeRules {
  readonly emptyMap: EmptyMap
}

const engine = /* @__PURE__ */ createBTreeEngine(16)

export function createLayout(byPlace: (a: Entry, b: Entry) => number, emptyMap: EmptyMap): Layout {
  const compare = byPlace as Layout['compare']
  return {
    engine,
    order: compare,
    compare,
    natural: false,
    copy: undefined,
    keysOnly: true,
    emptyMap,
  }
}

/**
 * Hears of an entry that left, of one that came, or of both where an id kept its place. A row that
 * moved leaves and comes, in either order. A truthy answer stops the walk.
 */
export type ChangeVisitor<Row, Id> = (
  before: Entry<Row, Id> | undefined,
  after: Entry<Row, Id> | undefined,
) => unknown

/** One version of an operator's output. */
export interface Rows<Row = unknown, Id = unknown> {
  readonly layout: Layout
  readonly size: number
  /** Whether reading a row may run a join's `combine`. */
  readonly combinesOnRead: boolean
  find(id: Id): Entry<Row, Id> | undefined
  /** The index of an entry of this version. */
  indexOf(entry: Entry): number
  /** The entries from `start` up to `end`, in a new array. Both lie within `0..size`. */
  slice(start: number, end: number): Entry<Row, Id>[]
  /** Brings up to date whatever only `someChangeSince` needs, which a window can do without. */
  track(): void
  /** Visits the changes from rows of the same layout, and tells whether `visit` stopped the walk. */
  someChangeSince(older: Rows<Row, Id>, visit: ChangeVisitor<Row, Id>): boolean
}

export function allEntries<Row, Id>(rows: Rows<Row, Id>): Entry<Row, Id>[] {
  return rows.slice(0, rows.size)
}

/** Whether two versions are of one class, and so can skip what they share. */
export function isLike<Mine extends Rows>(mine: Mine, other: Rows): other is Mine {
  return other.constructor === mine.constructor
}
