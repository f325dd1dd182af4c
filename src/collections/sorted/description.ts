import { publicChanges, type Description, type NodeTree } from '../../core/description.js'
import { demand } from '../../core/invariant.js'
import { childNodes, nodeSize, topNode, visitParts, wideNode } from '../../nodes/anatomy.js'
import {
  checkAvlNode,
  checkBinaryTree,
  checkRedBlackNode,
  checkWeightBalancedNode,
  checkZipNode,
} from '../../nodes/binary/invariants.js'
import type { BinaryNode } from '../../nodes/binary/node.js'
import { isRed } from '../../nodes/binary/schemes/red-black.js'
import { levelOf } from '../../nodes/binary/schemes/zip.js'
import { checkBTree } from '../../nodes/btree/invariants.js'
import type { SortedRules } from '../../nodes/engine.js'
import { checkTwoThreeTree } from '../../nodes/two-three/invariants.js'
import type { SortedState } from './rules.js'

/** What a tree balances by, as one node has it. */
export interface Balance {
  readonly color?: 'red' | 'black'
  readonly height?: number
  readonly weight?: number
  readonly level?: number
}

/** One node of any sorted tree, apart from its layout. The arrays are the caller's to keep. */
export interface NodeFacts {
  readonly keys: unknown[]
  readonly values: unknown[]
  readonly size: number
  readonly balance: Balance | undefined
}

/** The nodes of one sorted collection. */
export interface SortedTree extends NodeTree {
  childrenOf(node: object): object[]
  /** A binary node's child on one side. Other nodes have no sides. */
  childOn(node: object, side: 'left' | 'right'): object | null | undefined
  factsOf(node: object): NodeFacts
}

interface TreeKind {
  check(root: unknown, rules: SortedRules): void
  balanceOf?(node: object): Balance
}

const treeKinds: Record<string, TreeKind> = {
  BPlusTree: { check: checkBTree },
  TwoThreeTree: { check: checkTwoThreeTree },
  AvlTree: {
    check: /* @__PURE__ */ checkBinaryTree(checkAvlNode),
    balanceOf: (node: BinaryNode) => ({ height: node.rank - 1 }),
  },
  RedBlackTree: {
    check: /* @__PURE__ */ checkBinaryTree(checkRedBlackNode),
    balanceOf: (node: BinaryNode) => ({ color: isRed(node) ? 'red' : 'black' }),
  },
  WeightBalancedTree: {
    check: /* @__PURE__ */ checkBinaryTree(checkWeightBalancedNode),
    balanceOf: (node) => ({ weight: nodeSize(node) + 1 }),
  },
  SkipList: {
    check: /* @__PURE__ */ checkBinaryTree(checkZipNode),
    balanceOf: (node: BinaryNode) => ({ level: levelOf(node) }),
  },
  BinarySearchTree: { check: /* @__PURE__ */ checkBinaryTree() },
}

function factsOf(node: object, rules: SortedRules): NodeFacts {
  const keys: unknown[] = []
  const values: unknown[] = []
  const addEntry = (value: unknown, key: unknown): void => {
    keys.push(key)
    values.push(value)
  }
  visitParts(node, rules, () => {}, addEntry)
  const size = nodeSize(node)
  const wide = wideNode(node)
  if (wide) return { keys: wide.keys, values, size, balance: { height: wide.height } }
  return { keys, values, size, balance: treeKinds[rules.engine.name].balanceOf?.(node) }
}

export function treeOf({ root, rules }: Pick<SortedState, 'root' | 'rules'>): SortedTree {
  return {
    top: topNode(root, rules),
    childrenOf: (node) => childNodes(node, rules),
    childOn: (node: Partial<BinaryNode>, side) => node[side],
    factsOf: (node) => factsOf(node, rules),
  }
}

function checkSorted({ root, rules, size }: SortedState): void {
  treeKinds[rules.engine.name].check(root, rules)
  let count = 0
  let previous: unknown
  const checkOrder = (_: unknown, key: unknown): void => {
    demand(count === 0 || rules.compare(previous, key) < 0, 'the keys do not ascend')
    demand(rules.compare(key, key) === 0, 'a key does not tie with itself')
    previous = key
    count++
  }
  rules.engine.some(root, checkOrder, rules)
  demand(count === size, `the size is ${size}, but there are ${count} entries`)
}

const sortedParts = (state: SortedState): NodeTree[] => [treeOf(state)]

export const sortedMapDescription = {
  shape: 'map',
  ordered: true,
  check: checkSorted,
  parts: sortedParts,
  changes: publicChanges,
} satisfies Description<SortedState>

export const sortedSetDescription = {
  shape: 'set',
  ordered: true,
  check: checkSorted,
  parts: sortedParts,
  changes: publicChanges,
} satisfies Description<SortedState>
