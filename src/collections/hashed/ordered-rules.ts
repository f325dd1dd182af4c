// An ordered map or set is a list of items in nodes/placed. A map's item is an entry, and a set's is
// the element itself.

import { refuse } from '../../core/checks.js'
import { kindOf } from '../../core/protocol.js'
import type { Placed, PlacedRules } from '../../nodes/placed/placed.js'
import type { HashedRules, HashedState } from './rules.js'

export type OrderedRoot = Placed<unknown>

/** How items are made and read. */
export interface ItemLayout {
  readonly idOf: (item: unknown) => unknown
  readonly valueIn: (item: unknown) => unknown
  readonly itemOf: (key: unknown, value: unknown) => unknown
}

export interface OrderedRules extends HashedRules, PlacedRules<unknown>, ItemLayout {}

export type OrderedState = HashedState<OrderedRoot, OrderedRules>

interface OrderedVersion extends OrderedState {
  withRoot(root: OrderedRoot): this
}

interface Entry<K, V> {
  readonly key: K
  readonly value: V
}

export const entryIn = <K, V>(item: unknown): Entry<K, V> => item as Entry<K, V>
export const elementIn = <T>(item: unknown): T => item as T

export const MAP_ITEMS: ItemLayout = {
  idOf: (item) => entryIn(item).key,
  valueIn: (item) => entryIn(item).value,
  itemOf: (key, value) => ({ key, value }),
}

export const SET_ITEMS: ItemLayout = { idOf: elementIn, valueIn: elementIn, itemOf: elementIn }

function isOrdered(value: unknown): value is OrderedVersion {
  const kind = kindOf(value)
  return kind === 'OrderedMap' || kind === 'OrderedSet'
}

/** An ordered map or set with its inner members, which its public type leaves out. */
export function orderedState<Face extends object>(collection: Face): Face & OrderedVersion {
  if (isOrdered(collection)) return collection
  return refuse('collection', 'an OrderedMap or OrderedSet', collection)
}
