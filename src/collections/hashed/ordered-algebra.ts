import { pickMine, type DiffVisitor, type MergePlan } from '../../core/keyed.js'
import { Yield } from '../../core/iterator.js'
import { NONE } from '../../core/protocol.js'
import { diff, merge } from '../../nodes/champ/algebra.js'
import { sizeOf as sizeOfTrie, type TrieNode } from '../../nodes/champ/node.js'
import { iterate } from '../../nodes/champ/traverse.js'
import { PlacedEdit } from '../../nodes/placed/edit.js'
import { buildOrder, compareOrders, itemIn, sizeOf } from '../../nodes/placed/order-tree.js'
import { someItem, vacatePlace } from '../../nodes/placed/order-tree.js'
import { itemOf, placeOf } from '../../nodes/placed/placed.js'
import type { OrderedRoot, OrderedRules } from './ordered-rules.js'

const ascending = (a: number, b: number): number => a - b

/** `mine`, with exactly the keys of `places`. Those that it lacks come last, as `theirs` has them. */
function withKeys(
  mine: OrderedRoot,
  theirs: OrderedRoot,
  places: TrieNode,
  onlyMine: boolean,
  rules: OrderedRules,
): OrderedRoot {
  if (places === mine.places) return mine
  if (onlyMine && sizeOfTrie(places) * 2 < sizeOf(mine.order)) {
    // Fewer entries stay than go.
    const kept = [...iterate<number>(places, Yield.Values, rules.keys)].sort(ascending)
    const items = kept.map((place) => itemIn(mine.order, place))
    return { places, order: buildOrder(kept, items), nextPlace: mine.nextPlace }
  }
  const owner = {}
  const edit = new PlacedEdit({ ...mine, places }, rules, owner)
  const added: number[] = []
  const carryOver: DiffVisitor = (_, oldPlace, newPlace) => {
    if (typeof oldPlace === 'number') edit.order = vacatePlace(edit.order, oldPlace, owner)
    else if (typeof newPlace === 'number') added.push(newPlace)
  }
  diff(mine.places, places, carryOver, rules.keys)
  for (const place of added.sort(ascending)) {
    const item = itemIn(theirs.order, place)
    // A key that can keep its place stays shared with the argument.
    edit.add(rules.idOf(item), item, Math.max(place, edit.nextPlace))
  }
  return edit.toPlaced()
}

/** Visits the keys of `walked`. With `unlike`, it may skip the items that both have in one place. */
function visitKeys(
  walked: OrderedRoot,
  unlike: OrderedRoot | undefined,
  rules: OrderedRules,
  visit: (key: unknown) => void,
): void {
  const visitItem = (item: unknown): void => {
    if (item !== NONE) visit(rules.idOf(item))
  }
  if (unlike) compareOrders(walked.order, unlike.order, (_, item) => visitItem(item))
  else someItem(walked.order, visitItem)
}

/** Merges the tries to learn which keys stay, and then combines the values of the common ones. */
export function mergeOrdered(
  mine: OrderedRoot,
  theirs: OrderedRoot,
  plan: MergePlan,
  rules: OrderedRules,
): OrderedRoot {
  const { both, onlyTheirs, skipsShared } = plan
  const { idOf, valueIn } = rules
  if (sizeOf(mine.order) === 0) return onlyTheirs && sizeOf(theirs.order) > 0 ? theirs : mine
  const keyPlan = { ...plan, both: both && pickMine, skipsShared: true }
  const places = merge(mine.places, theirs.places, keyPlan, rules.keys)
  const merged = withKeys(mine, theirs, places, !onlyTheirs, rules)
  if (both === undefined || both === pickMine) return merged

  const edit = new PlacedEdit(merged, rules, {})
  const [small, large] = [mine, theirs].sort((a, b) => sizeOf(a.order) - sizeOf(b.order))
  const mayShare = skipsShared && sizeOf(small.order) * 2 > sizeOf(large.order)
  visitKeys(small, mayShare ? large : undefined, rules, (key) => {
    const place = placeOf(mine, key, rules)
    const other = itemOf(theirs, key, rules)
    if (place === undefined || other === NONE) return
    const item = itemIn(mine.order, place)
    const value = both(valueIn(item), valueIn(other), idOf(item))
    if (value === NONE) edit.delete(key)
    else if (!Object.is(value, valueIn(item))) edit.replace(place, rules.itemOf(idOf(item), value))
  })
  return edit.order === merged.order ? merged : edit.toPlaced()
}

/** New keys come last, in the newer version's order, so that a patch appends them in that order. */
export function diffOrdered(
  older: OrderedRoot,
  newer: OrderedRoot,
  visit: DiffVisitor,
  rules: OrderedRules,
): boolean {
  const { idOf, valueIn } = rules
  const added: unknown[] = []
  const visitOld = (old: unknown): unknown => {
    const key = idOf(old)
    const item = itemOf(newer, key, rules)
    if (item === NONE) return visit(key, valueIn(old), NONE, key)
    // An entry that only moved is no difference.
    if (Object.is(valueIn(old), valueIn(item)) && Object.is(key, idOf(item))) return false
    return visit(key, valueIn(old), valueIn(item), idOf(item))
  }
  const stopped = compareOrders(older.order, newer.order, (_, before, after) => {
    if (after !== NONE && placeOf(older, idOf(after), rules) === undefined) added.push(after)
    return before !== NONE && visitOld(before)
  })
  return stopped || added.some((item) => visit(idOf(item), NONE, valueIn(item), idOf(item)))
}
