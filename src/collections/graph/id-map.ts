// Maps from small integers, as bare B+trees: a graph has two for each node, so they go without the
// object that a `SortedMap` would wrap around each.

import { Yield } from '../../core/iterator.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { createRules } from '../sorted/rules.js'
import { bPlusTreeEngine } from '../../nodes/btree/engine.js'
import type { Engine } from '../../nodes/engine.js'

export { EMPTY as NO_IDS } from '../../nodes/btree/node.js'

/** Only the type of its values is known. */
export type IdMap<V> = object & { readonly valueType?: V }

const engine = bPlusTreeEngine as Engine
export const idRules = /* @__PURE__ */ createRules(engine, false, undefined)

export function countIds(map: IdMap<unknown>): number {
  return engine.size(map)
}

export function getId<V>(map: IdMap<V>, id: number): V | undefined {
  return engine.get(map, id, undefined, idRules) as V | undefined
}

/** Stores a value, or removes the id for `undefined`. */
export function setId<V>(map: IdMap<V>, id: number, value: V | undefined, owner: Owner): IdMap<V> {
  return engine.write(map, id, value ?? NONE, undefined, idRules, owner) as IdMap<V>
}

export function eachId<V>(map: IdMap<V>, visit: (value: V, id: number) => void): void {
  engine.some(map, (value, id) => void visit(value as V, id as number), idRules)
}

export function scanIds<V>(map: IdMap<V>): IterableIterator<[id: number, value: V]> {
  const count = countIds(map)
  const entries = count > 0 ? engine.scan(map, 0, count, 1, Yield.Entries, idRules) : [].values()
  return entries as IterableIterator<[number, V]>
}

/** Visits the ids whose values are not identical, in order. It skips shared subtrees. */
export function diffIds<V>(
  older: IdMap<V>,
  newer: IdMap<V>,
  visit: (id: number, before: V | undefined, after: V | undefined) => void,
): void {
  const given = (value: unknown): V | undefined => (value === NONE ? undefined : (value as V))
  engine.diff(older, newer, (id, a, b) => void visit(id as number, given(a), given(b)), idRules)
}
