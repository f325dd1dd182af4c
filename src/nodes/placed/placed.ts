// Insertion order, for `Table`, `OrderedMap` and `OrderedSet`. Each item has a place. A hash trie
// leads from its key to its place, and the order tree from its place to the item:
//
//     places: 'b' → 1, 'a' → 2, 'c' → 1.5        order: 1 → B, 1.5 → C, 2 → A
//
// So an update leaves the trie alone, and a delete leaves no hole to sweep up.

import { checkEquality, type Equality } from '../../core/equality.js'
import { Yield } from '../../core/iterator.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { get, put, remove } from '../champ/access.js'
import { transform } from '../champ/algebra.js'
import { EMPTY, type TrieNode, type TrieRules } from '../champ/node.js'
import { buildOrder, emptyOrder, itemIn, rankOf, scanOrder, sizeOf } from './order-tree.js'
import { sliceOrder, transformOrder, type OrderTree, type OrNone } from './order-tree.js'

export interface Placed<Item> {
  /** From keys to places, under the rules' `keys`. */
  readonly places: TrieNode
  readonly order: OrderTree<Item>
  /** A whole number above every place, for the next item that is appended. */
  readonly nextPlace: number
}

export interface PlacedRules<Item, Key = unknown> {
  readonly keys: TrieRules
  /** The key that identifies an item. */
  readonly idOf: (item: Item) => Key
}

type KeyRules = Pick<PlacedRules<never>, 'keys'>

/** The rules of the trie of places. It copies no key, since it holds the items' own. */
export function keyRulesFor<Key>(equality: Equality<Key> | undefined): TrieRules {
  return { stride: 2, copy: undefined, ...checkEquality(equality as Equality<unknown> | undefined) }
}

/** O(log n). Leads a key to a place, or with `NONE` forgets it. */
export function writeKey(
  places: TrieNode,
  key: unknown,
  place: OrNone<number>,
  keys: TrieRules,
  owner: Owner,
): TrieNode {
  const hash = keys.hash(key)
  if (place === NONE) return remove(places, key, hash, 0, keys, owner)
  return put(places, key, place, hash, 0, keys, owner)
}

export function emptyPlaced<Item>(): Placed<Item> {
  return { places: EMPTY, order: emptyOrder(), nextPlace: 1 }
}

/** O(log n). The place of a key, if it is present. */
export function placeOf(
  placed: Pick<Placed<unknown>, 'places'>,
  key: unknown,
  { keys }: KeyRules,
  hash: number = keys.hash(key),
): number | undefined {
  return get(placed.places, key, undefined, keys, hash) as number | undefined
}

/** O(log n). The item with a key, or `NONE`. */
export function itemOf<Item>(placed: Placed<Item>, key: unknown, rules: KeyRules): OrNone<Item> {
  const place = placeOf(placed, key, rules)
  return place === undefined ? NONE : itemIn(placed.order, place)
}

/** O(log n). The position of a key, or -1. */
export function indexOfKey(placed: Placed<unknown>, key: unknown, rules: KeyRules): number {
  const place = placeOf(placed, key, rules)
  return place === undefined ? -1 : rankOf(placed.order, place)
}

/** Gathers items in order, and builds the order tree once at the end. */
export class PlacedLoader<Item> {
  readonly items: Item[] = []
  private readonly owner = {}
  private places = EMPTY

  constructor(private readonly rules: KeyRules) {}

  /** The index in `items` of a key, or -1. */
  indexOf(key: unknown): number {
    return (get(this.places, key, 0, this.rules.keys) as number) - 1
  }

  /** Appends an item whose key is new. */
  add(key: unknown, item: Item): void {
    const place = this.items.length + 1
    this.places = writeKey(this.places, key, place, this.rules.keys, this.owner)
    this.items.push(item)
  }

  finish(): Placed<Item> {
    const { places, items } = this
    const nextPlace = items.length + 1
    const wholeNumbers = items.map((_, index) => index + 1)
    return { places, order: buildOrder(wholeNumbers, items), nextPlace }
  }
}

/** O(n log n). Places items whose keys are known to differ. */
export function loadPlaced<Item>(items: Iterable<Item>, rules: PlacedRules<Item>): Placed<Item> {
  const { idOf } = rules
  const loader = new PlacedLoader<Item>(rules)
  for (const item of items) loader.add(idOf(item), item)
  return loader.finish()
}

/**
 * O(n). Swaps each item for what `change` answers, which must have its key, or drops it for `NONE`.
 * The places of the dropped go into `vacated`.
 */
export function transformPlaced<Item>(
  placed: Placed<Item>,
  change: (item: Item) => OrNone<Item>,
  { keys }: KeyRules,
  vacated = new Set<unknown>(),
): Placed<Item> {
  const order = transformOrder(placed.order, (item, place) => {
    const changed = change(item)
    if (changed === NONE) vacated.add(place)
    return changed
  })
  if (order === placed.order) return placed
  const keep = (place: unknown): unknown => (vacated.has(place) ? NONE : place)
  const places = vacated.size > 0 ? transform(placed.places, keep, keys) : placed.places
  return { places, order, nextPlace: placed.nextPlace }
}

/** O(log n) for each item that stays or for each that goes, whichever are fewer. */
export function slicePlaced<Item>(
  placed: Placed<Item>,
  start: number,
  end: number,
  { keys, idOf }: PlacedRules<Item>,
): Placed<Item> {
  const size = sizeOf(placed.order)
  const count = Math.max(end - start, 0)
  if (count === size) return placed
  const fewStay = count * 2 < size
  const owner = {}
  let places = fewStay ? EMPTY : placed.places
  const write = (item: Item, place: OrNone<number>): void => {
    places = writeKey(places, idOf(item), place, keys, owner)
  }
  const order = sliceOrder(placed.order, start, end)
  if (fewStay) {
    for (const [place, item] of scanOrder(order, Yield.Entries)) write(item, place)
  } else {
    for (const item of scanOrder(placed.order, Yield.Values, 0, start)) write(item, NONE)
    for (const item of scanOrder(placed.order, Yield.Values, end)) write(item, NONE)
  }
  return { places, order, nextPlace: placed.nextPlace }
}
