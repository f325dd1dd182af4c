import type { MapChange } from '../core/map.js'

/** A persistent map, or a table with its ids as keys and its rows as values. */
export interface Diffable<K, V> {
  diff(newer: never): Iterable<MapChange<K, V>>
}

type ChangeOf<Source> = Source extends { diff(newer: never): Iterable<infer Change> }
  ? Extract<Change, { type: 'changed' }>
  : never

/** The type of a map's keys, or of a table's ids. */
export type KeyOf<Source> = ChangeOf<Source> extends { key: infer K } ? K : never

/** The type of a map's values, or of a table's rows. */
export type ValueOf<Source> = ChangeOf<Source> extends { after: infer V } ? V : never
