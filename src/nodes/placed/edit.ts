import { KeyExistsError } from '../../core/errors.js'
import { Yield } from '../../core/iterator.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import type { TrieNode } from '../champ/node.js'
import { appendItem, insertItem, itemIn, replaceItem, vacatePlace } from './order-tree.js'
import { scanOrder, sizeOf, type OrderTree, type OrNone } from './order-tree.js'
import { PlacedLoader, placeOf, writeKey, type Placed, type PlacedRules } from './placed.js'
import { roomBefore } from './room.js'

/** Hears how many items are about to be relabelled, and may throw to prevent it. */
export type Spend = (count: number) => void

/** An item, and the index that it is to have. */
export type Insertion<Item> = readonly [index: number, item: Item]

/** A write in progress. Each method costs O(log n) for each item that it writes. */
export class PlacedEdit<Item, Rules extends PlacedRules<Item> = PlacedRules<Item>> {
  places: TrieNode
  order: OrderTree<Item>
  nextPlace: number

  /** The edit changes the nodes of `owner` in place. A token of its own keeps `start` as it is. */
  constructor(
    start: Placed<Item>,
    readonly rules: Rules,
    protected readonly owner: Owner,
  ) {
    this.places = start.places
    this.order = start.order
    this.nextPlace = start.nextPlace
  }

  placeOf(key: unknown): number | undefined {
    return placeOf(this, key, this.rules)
  }

  /** Adds an item whose key is new: last, or in a vacant place. */
  add(key: unknown, item: Item, place: number = this.nextPlace): void {
    this.writeKey(key, place)
    this.writeItem(place, NONE, item)
    if (place >= this.nextPlace) this.nextPlace = Math.floor(place) + 1
  }

  /** Swaps the item in a place for one with the same key. */
  replace(place: number, item: Item): void {
    const before = itemIn(this.order, place)
    if (!Object.is(before, item)) this.writeItem(place, before, item)
  }

  /** Takes out the item with a key, and gives it. An absent key gives `NONE`. */
  delete(key: unknown): OrNone<Item> {
    const place = this.placeOf(key)
    if (place === undefined) return NONE
    const item = itemIn(this.order, place)
    this.writeKey(key, NONE)
    this.writeItem(place, item, NONE)
    return item
  }

  /** Puts items with new keys side by side, the first at `index`. It may relabel their neighbours. */
  insertRun(index: number, items: readonly Item[], spend?: Spend): void {
    const { idOf } = this.rules
    if (index === sizeOf(this.order)) {
      for (const item of items) this.add(idOf(item), item)
      return
    }
    const { start, end, first, step } = roomBefore(this.order, index, items.length)
    if (start < end) spend?.(end - start)
    const neighbours = [...scanOrder(this.order, Yield.Entries, start, end)]
    for (const [place, item] of neighbours) this.writeItem(place, item, NONE)
    const shifted = neighbours.map(([, item]) => item)
    const all = shifted.slice(0, index - start).concat(items, shifted.slice(index - start))
    all.forEach((item, i) => this.add(idOf(item), item, first + step * i))
  }

  /** Puts items with new keys at their indexes, which must ascend. */
  insertAll(insertions: readonly Insertion<Item>[], spend?: Spend): void {
    let run: Item[] = []
    insertions.forEach(([index, item], i) => {
      run.push(item)
      if (insertions[i + 1]?.[0] === index + 1) return
      this.insertRun(index + 1 - run.length, run, spend)
      run = []
    })
  }

  /** Throws a `KeyExistsError` if a key of the insertions is present, or comes twice among them. */
  checkNew(insertions: readonly Insertion<Item>[]): void {
    const { idOf } = this.rules
    const seen = new PlacedLoader<Item>(this.rules)
    for (const [, item] of insertions) {
      const key = idOf(item)
      if (this.placeOf(key) !== undefined || seen.indexOf(key) >= 0) throw new KeyExistsError(key)
      seen.add(key, item)
    }
  }

  toPlaced(): Placed<Item> {
    return { places: this.places, order: this.order, nextPlace: this.nextPlace }
  }

  protected writeKey(key: unknown, place: OrNone<number>): void {
    this.places = writeKey(this.places, key, place, this.rules.keys, this.owner)
  }

  /** Every change to the order tree passes through here, so a table adds its indexes to it. */
  protected writeItem(place: number, before: OrNone<Item>, after: OrNone<Item>): void {
    const { order, owner } = this
    if (after === NONE) this.order = vacatePlace(order, place, owner)
    else if (before !== NONE) this.order = replaceItem(order, place, after, owner)
    else if (place >= this.nextPlace) this.order = appendItem(order, place, after, owner)
    else this.order = insertItem(order, place, after, owner)
  }
}
