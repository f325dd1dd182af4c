import { demand } from '../../core/invariant.js'
import { checkBTree } from '../btree/invariants.js'
import { checkTrie } from '../champ/invariants.js'
import { sizeOf as sizeOfTrie } from '../champ/node.js'
import type { SortedRules } from '../engine.js'
import { BY_PLACE, sizeOf, someItem } from './order-tree.js'
import { placeOf, type Placed, type PlacedRules } from './placed.js'

/** Checks the shape of a tree on `narrowEngine`. */
export function checkNarrowTree(root: unknown, rules: SortedRules): void {
  checkBTree(root as never, rules as never)
}

/** Checks both trees, and that they tell of the same items. */
export function checkPlaced<Item>(
  placed: Placed<Item>,
  rules: PlacedRules<Item>,
  size: number,
): void {
  const { keys, idOf } = rules
  checkTrie(placed.places, keys)
  checkNarrowTree(placed.order, BY_PLACE)
  demand(sizeOf(placed.order) === size, 'the size is not the number of entries in order')
  demand(sizeOfTrie(placed.places) === size, 'the keys and the entries differ in number')
  let previous = -Infinity
  someItem(placed.order, (item, place) => {
    demand(previous < place && place < placed.nextPlace, 'the places do not ascend')
    demand(placeOf(placed, idOf(item), rules) === place, "an entry's key does not lead to it")
    previous = place
  })
}
