// Each entry sits in two trees: a hash trie finds it by key, and a B+tree lists it by a stamp that
// grows with each insert. A delete takes it out of both, so there is never a hole to sweep up.

import { BaseIterator, Yield } from '../../core/iterator.js'
import type { Decide, DiffVisitor, MergePlan } from '../../core/keyed.js'
import { compareNatural } from '../../core/order.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { bPlusTreeEngine as btree } from '../../nodes/btree/engine.js'
import {
  EMPTY as NO_ENTRIES,
  lastKey,
  type BNode,
  type BTreeRules,
} from '../../nodes/btree/node.js'
import { get, write } from '../../nodes/champ/access.js'
import { diff, merge, transform } from '../../nodes/champ/algebra.js'
import { EMPTY, keyToStore, sizeOf, type TrieNode } from '../../nodes/champ/node.js'
import { iterate } from '../../nodes/champ/traverse.js'
import type { HashedEngine, HashedRules } from './rules.js'

export interface Stamped {
  readonly key: unknown
  readonly value: unknown
  readonly stamp: number
}

export interface OrderedRoot {
  /** The entries by key, under the collection's `inner` rules. */
  readonly index: TrieNode
  /** The same entries by stamp, under `BY_STAMP`. */
  readonly order: BNode
}

export const BY_STAMP: BTreeRules = {
  engine: btree,
  order: compareNatural,
  compare: compareNatural,
  natural: true,
  copy: undefined,
  keysOnly: false,
}

export const stamped = (key: unknown, value: unknown, stamp: number): Stamped => ({
  key,
  value,
  stamp,
})

const valueOf = (entry: unknown): unknown => (entry === NONE ? NONE : (entry as Stamped).value)
const byStamp = (a: Stamped, b: Stamped): number => a.stamp - b.stamp

function nextStamp(order: BNode): number {
  return btree.size(order) === 0 ? 0 : (lastKey(order) as number) + 1
}

function writeOrder(order: BNode, stamp: number, entry: unknown, owner: Owner): BNode {
  return btree.write(order, stamp, entry, undefined, BY_STAMP, owner)
}

/** The root with an entry whose key and stamp are both new, or both belong to the one it replaces. */
export function withEntry(
  root: OrderedRoot,
  entry: Stamped,
  rules: HashedRules,
  owner: Owner,
  hash?: number,
): OrderedRoot {
  const index = write(root.index, entry.key, entry, undefined, rules.inner!, owner, hash)
  return { index, order: writeOrder(root.order, entry.stamp, entry, owner) }
}

function writeOrdered(
  root: OrderedRoot,
  key: unknown,
  value: unknown,
  decide: Decide | undefined,
  rules: HashedRules,
  owner: Owner,
): OrderedRoot {
  const inner = rules.inner!
  const hash = rules.hash(key)
  const old = get(root.index, key, undefined, inner, hash) as Stamped | undefined
  const stored = old ? old.value : NONE
  if (decide) value = decide(stored, value, key)
  if (Object.is(value, stored)) return root
  if (value === NONE) {
    const index = write(root.index, key, NONE, undefined, inner, owner, hash)
    return { index, order: writeOrder(root.order, old!.stamp, NONE, owner) }
  }
  const isSet = rules.stride === 1
  key = old && !isSet ? old.key : keyToStore(key, rules)
  if (old && isSet) {
    if (Object.is(key, stored)) return root
    // The index must let go of the element that is swapped out. Under no owner, this alters nothing.
    root = { ...root, index: write(root.index, key, NONE, undefined, inner, null, hash) }
  }
  const entry = stamped(key, isSet ? key : value, old ? old.stamp : nextStamp(root.order))
  return withEntry(root, entry, rules, owner, hash)
}

/** The entry with another value, or `NONE` for `NONE`. */
function revalued(entry: Stamped, value: unknown): unknown {
  if (Object.is(value, entry.value)) return entry
  return value === NONE ? NONE : stamped(entry.key, value, entry.stamp)
}

/** Merges the indexes, then carries their differences over to the order. */
function mergeOrdered(
  mine: OrderedRoot,
  theirs: OrderedRoot,
  plan: MergePlan,
  rules: HashedRules,
): OrderedRoot {
  const inner = rules.inner!
  const both: MergePlan['both'] =
    plan.both && ((a, b, key) => revalued(a as Stamped, plan.both!(valueOf(a), valueOf(b), key)))
  const index = merge(mine.index, theirs.index, { ...plan, both }, inner)
  if (index === mine.index) return mine
  if (sizeOf(mine.index) === 0) return theirs
  if (!plan.onlyTheirs && sizeOf(index) * 2 < sizeOf(mine.index)) {
    // Fewer entries stay than go.
    const entries = ([...iterate(index, Yield.Values, inner)] as Stamped[]).sort(byStamp)
    const stamps = entries.map((entry) => entry.stamp)
    return { index, order: btree.build(stamps, entries, BY_STAMP) }
  }
  const owner = {}
  const added: Stamped[] = []
  let { order } = mine
  const carryOver = (_: unknown, before: unknown, after: unknown): void => {
    if (before === NONE) added.push(after as Stamped)
    else order = writeOrder(order, (before as Stamped).stamp, after, owner)
  }
  diff(mine.index, index, carryOver, inner)
  let root = { index, order }
  for (const entry of added.sort(byStamp)) {
    const stamp = nextStamp(root.order)
    // An entry that can keep its stamp stays shared with the argument.
    const placed = entry.stamp >= stamp ? entry : stamped(entry.key, entry.value, stamp)
    root = withEntry(root, placed, rules, owner)
  }
  return root
}

/** New keys come last, in the newer version's order, so that a patch appends them in that order. */
function diffOrdered(
  older: OrderedRoot,
  newer: OrderedRoot,
  visit: DiffVisitor,
  rules: HashedRules,
): boolean {
  const added: Stamped[] = []
  const visitEntries: DiffVisitor = (key, old, entry, newKey) => {
    if (old === NONE) return void added.push(entry as Stamped)
    const [before, after] = [valueOf(old), valueOf(entry)]
    // An entry that only moved is no difference.
    return (
      !(Object.is(before, after) && Object.is(key, newKey)) && visit(key, before, after, newKey)
    )
  }
  return (
    diff(older.index, newer.index, visitEntries, rules.inner!) ||
    added.sort(byStamp).some(({ key, value }) => visit(key, NONE, value, key))
  )
}

class OrderedIterator<T> extends BaseIterator<T> {
  constructor(
    private readonly entries: Iterator<unknown>,
    private readonly yields: Yield,
  ) {
    super()
  }

  next(): IteratorResult<T, undefined> {
    const step = this.entries.next()
    const { done } = step
    let value: unknown
    if (!done) {
      const entry = step.value as Stamped
      if (this.yields === Yield.Entries) value = [entry.key, entry.value]
      else value = this.yields === Yield.Keys ? entry.key : entry.value
    }
    return { value, done } as IteratorResult<T, undefined>
  }
}

export const orderedStore: HashedEngine<OrderedRoot> = {
  empty: { index: EMPTY, order: NO_ENTRIES },
  extend: (rules) => ({ ...rules, inner: { ...rules, stride: 2, copy: undefined } }),
  size: (root) => sizeOf(root.index),
  get(root, key, fallback, rules) {
    const entry = get(root.index, key, undefined, rules.inner!) as Stamped | undefined
    return entry ? entry.value : fallback
  },
  write: writeOrdered,
  transform(root, change, rules) {
    const replaced = new Map<unknown, unknown>()
    const changeEntry = (item: unknown): unknown => {
      const entry = item as Stamped
      const next = revalued(entry, change(entry.value, entry.key))
      if (next !== entry) replaced.set(entry, next)
      return next
    }
    const order = btree.transform(root.order, changeEntry, BY_STAMP)
    if (replaced.size === 0) return root
    const index = transform(root.index, (entry) => replaced.get(entry) ?? entry, rules.inner!)
    return { index, order }
  },
  merge: mergeOrdered,
  diff: diffOrdered,
  some: (root, test) =>
    btree.some(root.order, (entry) => test(valueOf(entry), (entry as Stamped).key), BY_STAMP),
  iterate({ order }, yields) {
    const size = btree.size(order)
    if (size === 0) return [].values()
    return new OrderedIterator(btree.scan(order, 0, size, 1, Yield.Values, BY_STAMP), yields)
  },
}
