import { ourMap, ourSet } from '../../support/adapters.js'
import { exercise, mixedKeys } from '../../support/map-rows.js'

export const CLASSIC_TREES = ['WeightBalancedTree', 'TwoThreeTree', 'AvlTree', 'RedBlackTree']
export const TREE_NAMES = ['BPlusTree', ...CLASSIC_TREES, 'SkipList', 'BinarySearchTree']

const byNumber = (a, b) => a - b
const byString = (a, b) => (a < b ? -1 : a === b ? 0 : 1)

/** The fastest comparator to give a peer. */
export const comparatorFor = (keyKind) => (keyKind === 'integers' ? byNumber : byString)

const comparatorOf = ([key]) => (typeof key === 'number' ? byNumber : byString)

/** Brings a peer into the mixed mode. `adapt` makes its adapter from a comparator. */
export function useEveryKey(adapt) {
  for (const keys of mixedKeys()) exercise(adapt(comparatorOf(keys)), keys)
}

/** Brings us into the mixed mode: every tree, as a map and as a set, with every kind of key. */
export function useEveryTree(perdure) {
  for (const tree of TREE_NAMES.map((name) => perdure[name])) {
    for (const keys of mixedKeys()) {
      exercise(ourMap(tree), keys)
      exercise(ourMap(tree, { compare: comparatorOf(keys) }), keys)
      exercise(ourSet(perdure.SortedSet, { tree }), keys)
    }
  }
}
