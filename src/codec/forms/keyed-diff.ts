// How two versions of a map or set differ, in the terms of a patch.

import { NONE } from '../../core/protocol.js'
import { found, type Place, type Reader, type Writer } from '../form.js'

export type Entry<V = unknown> = [key: unknown, value: V]

/** As the `DiffVisitor` of core/keyed.ts, for values of one type. */
type Visitor<V> = (
  key: unknown,
  before: V | typeof NONE,
  after: V | typeof NONE,
  newKey: unknown,
) => void

/** A map, a set or a builder, by the primitives of core/keyed.ts. */
export interface KeyedAccess {
  readonly size: number
  has(key: unknown): boolean
  get(key: unknown, fallback: unknown): unknown
  write(key: unknown, value: unknown): unknown
}

export interface Keyed<V = unknown> extends KeyedAccess {
  readonly rules: { readonly copy?: unknown }
  forEach(visit: (value: unknown, key: unknown) => void): void
  transient(): this & { persistent(): object }
  isCompatible(other: unknown): boolean
  compareWith(newer: Keyed<V>, visit: Visitor<V>): boolean
}

export interface KeyedDiff<V> {
  readonly removed: Entry<V>[]
  readonly changed: [key: unknown, after: V, before: V][]
  readonly added: Entry<V>[]
}

/** A map keeps its stored key on a write, so one that was swapped for an equal goes and comes. */
export function keyedDiff<V>(older: Keyed<V>, newer: Keyed<V>): KeyedDiff<V> {
  const diff: KeyedDiff<V> = { removed: [], changed: [], added: [] }
  older.compareWith(newer, (key, before, after, newKey) => {
    if (before !== NONE && after !== NONE && Object.is(key, newKey)) {
      diff.changed.push([key, after, before])
      return
    }
    if (before !== NONE) diff.removed.push([key, before])
    if (after !== NONE) diff.added.push([before === NONE ? key : newKey, after])
  })
  return diff
}

export const keysOf = (entries: readonly (readonly unknown[])[]): unknown[] =>
  entries.map(([key]) => key)

/** Whether these keys of `older` will find their entries, once they are loaded. */
export function allFound(keys: unknown[], older: Keyed, writer: Writer): boolean {
  const has = (key: unknown): boolean => older.has(key)
  return keys.every((key) => writer.finds(key, has, older.rules.copy !== undefined))
}

/** Whether a patch that names these keys of `older` will work, and is worth writing. */
export function canName(keys: unknown[], older: Keyed, newer: Keyed, writer: Writer): boolean {
  return keys.length <= 2 * newer.size && allFound(keys, older, writer)
}

/** A key that only points at an entry, and so adds nothing to the size. */
export function readPointer(holder: object, place: Place, reader: Reader): unknown {
  let key: unknown
  reader.budget.apart(() => {
    key = reader.key(holder, place)
  })
  return key
}

/** A key that `older` must have. Its value stops counting towards the size. */
export function readOldKey(
  holder: object,
  place: Place,
  older: Pick<KeyedAccess, 'get'>,
  reader: Reader,
): unknown {
  const key = readPointer(holder, place, reader)
  reader.budget.drop(found(older.get(key, NONE), key))
  return key
}
