import { refuse } from '../core/checks.js'
import type { NodeTree } from '../core/description.js'
import { descriptionOf, withInnerCollections } from '../state/kinds.js'

/** Counts of the nodes of two collections. */
export interface Sharing {
  /** The nodes that both hold. */
  readonly shared: number
  /** The nodes that only the first holds. */
  readonly onlyA: number
  /** The nodes that only the second holds. */
  readonly onlyB: number
}

function addNodes(tree: NodeTree, nodes: Set<object>): void {
  const unread = tree.top ? [tree.top] : []
  while (unread.length > 0) {
    const node = unread.pop()!
    if (nodes.has(node)) continue
    nodes.add(node)
    for (const child of tree.childrenOf(node)) unread.push(child)
  }
}

function nodesOf(name: string, whole: object): Set<object> {
  if (!descriptionOf(whole)) refuse(name, 'a perdure collection', whole)
  const nodes = new Set<object>()
  for (const [collection, description] of withInnerCollections(whole)) {
    for (const part of description.parts(collection)) {
      if ('top' in part) addNodes(part, nodes)
    }
  }
  return nodes
}

/** How many nodes two collections of any kind have in common, and how many apart. O(n). */
export function sharing(a: object, b: object): Sharing {
  const inA = nodesOf('a', a)
  const inB = nodesOf('b', b)
  let shared = 0
  for (const node of inA) if (inB.has(node)) shared++
  return { shared, onlyA: inA.size - shared, onlyB: inB.size - shared }
}
