import { deferringRuns } from '../../nodes/binary/deferred.js'
import { createBalancedEngine, createBinaryEngine } from '../../nodes/binary/engine.js'
import { avl } from '../../nodes/binary/schemes/avl.js'
import { redBlack } from '../../nodes/binary/schemes/red-black.js'
import { unbalanced } from '../../nodes/binary/schemes/unbalanced.js'
import { weightBalanced } from '../../nodes/binary/schemes/weight-balanced.js'
import type { Engine } from '../../nodes/engine.js'
import { twoThreeEngine } from '../../nodes/two-three/engine.js'
import { createTreeFactory, type SortedMapFactory } from './map.js'

function factoryOf(engine: Engine): SortedMapFactory {
  return createTreeFactory(engine.name, () => engine)
}

/** Makes sorted maps on an AVL tree, the shallowest binary tree: at most 1.44 log₂ n levels. */
export const AvlTree: SortedMapFactory = /* @__PURE__ */ factoryOf(
  /* @__PURE__ */ createBalancedEngine('AvlTree', avl),
)

/** Makes sorted maps on a red-black tree: at most 2 log₂ n levels. */
export const RedBlackTree: SortedMapFactory = /* @__PURE__ */ factoryOf(
  /* @__PURE__ */ createBalancedEngine('RedBlackTree', redBlack),
)

/** Makes sorted maps on a weight-balanced tree (Δ = 3, Γ = 2): at most 2.41 log₂ n levels. */
export const WeightBalancedTree: SortedMapFactory = /* @__PURE__ */ factoryOf(
  /* @__PURE__ */ createBalancedEngine('WeightBalancedTree', weightBalanced),
)

/**
 * Makes sorted maps on a 2-3 tree. Its entries are in leaves, all at one depth, under inner nodes
 * of 2 or 3 children: at most log₂ n levels.
 */
export const TwoThreeTree: SortedMapFactory = /* @__PURE__ */ factoryOf(twoThreeEngine)

/**
 * Makes sorted maps on a binary search tree that never rebalances. Where other trees cost O(log n),
 * it costs its height, and keys that are written in order make that n. `from` builds it in balance.
 */
export const BinarySearchTree: SortedMapFactory = /* @__PURE__ */ factoryOf(
  /* @__PURE__ */ deferringRuns(/* @__PURE__ */ createBinaryEngine('BinarySearchTree', unbalanced)),
)
