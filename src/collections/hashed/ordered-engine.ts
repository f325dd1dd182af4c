// The writes of one key call the two trees directly, without a `PlacedEdit`, and hash the key once.

import { Yield, type CollectionIterator } from '../../core/iterator.js'
import type { Decide, Visit } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { put, remove } from '../../nodes/champ/access.js'
import { keyToStore } from '../../nodes/champ/node.js'
import { MappedIterator } from '../../nodes/placed/mapped-iterator.js'
import {
  appendItem,
  itemIn,
  replaceItem,
  scanOrder,
  sizeOf,
  someItem,
  vacatePlace,
} from '../../nodes/placed/order-tree.js'
import { emptyPlaced, keyRulesFor, placeOf, transformPlaced } from '../../nodes/placed/placed.js'
import { diffOrdered, mergeOrdered } from './ordered-algebra.js'
import { entryIn, MAP_ITEMS, SET_ITEMS } from './ordered-rules.js'
import type { OrderedRoot, OrderedRules } from './ordered-rules.js'
import { createRules, type HashedEngine } from './rules.js'

function getValue(
  root: OrderedRoot,
  key: unknown,
  fallback: unknown,
  rules: OrderedRules,
): unknown {
  const place = placeOf(root, key, rules)
  return place === undefined ? fallback : rules.valueIn(itemIn(root.order, place))
}

/** Puts a new key last. */
function append(
  root: OrderedRoot,
  key: unknown,
  value: unknown,
  hash: number,
  rules: OrderedRules,
  owner: Owner,
): OrderedRoot {
  const stored = keyToStore(key, rules)
  const place = root.nextPlace
  const places = put(root.places, stored, place, hash, 0, rules.keys, owner)
  const order = appendItem(root.order, place, rules.itemOf(stored, value), owner)
  return { places, order, nextPlace: place + 1 }
}

export function addElement(
  root: OrderedRoot,
  value: unknown,
  rules: OrderedRules,
  owner: Owner,
): OrderedRoot {
  const hash = rules.hash(value)
  const isPresent = placeOf(root, value, rules, hash) !== undefined
  return isPresent ? root : append(root, value, value, hash, rules, owner)
}

/** A map's `set`. */
export function setValue(
  root: OrderedRoot,
  key: unknown,
  value: unknown,
  rules: OrderedRules,
  owner: Owner,
): OrderedRoot {
  const hash = rules.hash(key)
  const place = placeOf(root, key, rules, hash)
  if (place === undefined) return append(root, key, value, hash, rules, owner)
  const old = entryIn(itemIn(root.order, place))
  if (Object.is(old.value, value)) return root
  const order = replaceItem(root.order, place, rules.itemOf(old.key, value), owner)
  return { places: root.places, order, nextPlace: root.nextPlace }
}

/** A set's `replace`, which swaps the stored element for its equal. */
function replaceElement(
  root: OrderedRoot,
  value: unknown,
  rules: OrderedRules,
  owner: Owner,
): OrderedRoot {
  const hash = rules.hash(value)
  const place = placeOf(root, value, rules, hash)
  if (place === undefined) return append(root, value, value, hash, rules, owner)
  const stored = keyToStore(value, rules)
  if (Object.is(stored, itemIn(root.order, place))) return root
  // The trie must let go of the old element. It takes two writes, and the second may still throw.
  const without = remove(root.places, stored, hash, 0, rules.keys, null)
  const places = put(without, stored, place, hash, 0, rules.keys, owner)
  return { places, order: replaceItem(root.order, place, stored, owner), nextPlace: root.nextPlace }
}

export function deleteKey(
  root: OrderedRoot,
  key: unknown,
  rules: OrderedRules,
  owner: Owner,
): OrderedRoot {
  const hash = rules.hash(key)
  const place = placeOf(root, key, rules, hash)
  if (place === undefined) return root
  const places = remove(root.places, key, hash, 0, rules.keys, owner)
  return { places, order: vacatePlace(root.order, place, owner), nextPlace: root.nextPlace }
}

function write(
  root: OrderedRoot,
  key: unknown,
  given: unknown,
  decide: Decide | undefined,
  rules: OrderedRules,
  owner: Owner,
): OrderedRoot {
  let value = given
  if (decide) {
    const stored = getValue(root, key, NONE, rules)
    value = decide(stored, given, key)
    if (Object.is(value, stored)) return root
  }
  if (value === NONE) return deleteKey(root, key, rules, owner)
  if (rules.stride === 1) return replaceElement(root, key, rules, owner)
  return setValue(root, key, value, rules, owner)
}

function transform(root: OrderedRoot, change: Visit, rules: OrderedRules): OrderedRoot {
  const { idOf, valueIn, itemOf } = rules
  const changeItem = (item: unknown): unknown => {
    const value = change(valueIn(item), idOf(item))
    if (Object.is(value, valueIn(item))) return item
    return value === NONE ? NONE : itemOf(idOf(item), value)
  }
  return transformPlaced(root, changeItem, rules)
}

function pairIn(item: unknown): [unknown, unknown] {
  const { key, value } = entryIn(item)
  return [key, value]
}

function iterate<T>(
  { order }: OrderedRoot,
  yields: Yield,
  rules: OrderedRules,
): CollectionIterator<T> {
  const items = scanOrder(order, Yield.Values)
  const convert =
    yields === Yield.Entries ? pairIn : yields === Yield.Keys ? rules.idOf : rules.valueIn
  return (rules.stride === 1 ? items : new MappedIterator(items, convert)) as CollectionIterator<T>
}

const orderedEngine: HashedEngine<OrderedRoot> = {
  empty: /* @__PURE__ */ emptyPlaced(),
  size: (root) => sizeOf(root.order),
  get: getValue,
  write,
  transform,
  merge: mergeOrdered,
  diff: diffOrdered,
  some: (root, test, { idOf, valueIn }: OrderedRules) =>
    someItem(root.order, (item) => test(valueIn(item), idOf(item))),
  iterate,
}

/** `stride` is 2 for a map, and 1 for a set. */
export function createOrderedRules(stride: 1 | 2, options: object | undefined): OrderedRules {
  const rules = createRules(orderedEngine, stride, options)
  return { ...rules, keys: keyRulesFor(rules.equality), ...(stride === 1 ? SET_ITEMS : MAP_ITEMS) }
}
