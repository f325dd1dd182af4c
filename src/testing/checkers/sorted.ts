import { demand } from '../../core/invariant.js'
import type { SortedState } from '../../collections/sorted/rules.js'
import {
  checkAvlNode,
  checkBinaryTree,
  checkRedBlackNode,
  checkWeightBalancedNode,
  checkZipNode,
} from '../../nodes/binary/invariants.js'
import { checkBTree } from '../../nodes/btree/invariants.js'
import { checkTwoThreeTree } from '../../nodes/two-three/invariants.js'
import type { Checkers } from './checker.js'

const shapeCheckers: Record<string, (root: never, rules: never) => void> = {
  BPlusTree: checkBTree,
  TwoThreeTree: checkTwoThreeTree,
  AvlTree: /* @__PURE__ */ checkBinaryTree(checkAvlNode),
  RedBlackTree: /* @__PURE__ */ checkBinaryTree(checkRedBlackNode),
  WeightBalancedTree: /* @__PURE__ */ checkBinaryTree(checkWeightBalancedNode),
  SkipList: /* @__PURE__ */ checkBinaryTree(checkZipNode),
  BinarySearchTree: /* @__PURE__ */ checkBinaryTree(),
}

function checkSorted({ root, rules, size }: SortedState): void {
  shapeCheckers[rules.engine.name](root as never, rules as never)
  let count = 0
  let previous: unknown
  const checkOrder = (_: unknown, key: unknown): void => {
    demand(count++ === 0 || rules.compare(previous, key) < 0, 'the keys do not ascend')
    demand(rules.compare(key, key) === 0, 'a key does not tie with itself')
    previous = key
  }
  rules.engine.some(root, checkOrder, rules)
  demand(count === size, `the size is ${size}, but there are ${count} entries`)
}

export const sortedCheckers: Checkers = {
  SortedMap: checkSorted,
  SortedMapBuilder: checkSorted,
  SortedSet: checkSorted,
  SortedSetBuilder: checkSorted,
}
