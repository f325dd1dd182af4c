import { refuse } from '../core/checks.js'
import { kindOf } from '../core/protocol.js'
import { hashedParts } from './nodes/hashed.js'
import type { NodeTree, PartsByKind } from './nodes/parts.js'
import { queueParts } from './nodes/queue.js'
import { sequenceParts } from './nodes/sequence.js'
import { sortedParts } from './nodes/sorted.js'
import { stateParts } from './nodes/state.js'
import { structuresParts } from './nodes/structures.js'

/** Counts of the nodes of two collections. */
export interface Sharing {
  /** The nodes that both hold. */
  readonly shared: number
  /** The nodes that only the first holds. */
  readonly onlyA: number
  /** The nodes that only the second holds. */
  readonly onlyB: number
}

const partsByKind: PartsByKind = {
  ...sortedParts,
  ...hashedParts,
  ...sequenceParts,
  ...structuresParts,
  ...stateParts,
  ...queueParts,
}

function addNodes({ root, childrenOf }: NodeTree, nodes: Set<object>): void {
  const unread = root ? [root] : []
  for (let node; (node = unread.pop());) {
    if (nodes.has(node)) continue
    nodes.add(node)
    for (const child of childrenOf(node as never)) unread.push(child)
  }
}

function nodesOf(name: string, collection: object): Set<object> {
  const nodes = new Set<object>()
  // The loop also reaches the collections that it adds.
  const collections = new Set([collection])
  for (const whole of collections) {
    const partsOf = partsByKind[kindOf(whole) ?? '']
    if (!partsOf) refuse(name, 'a perdure collection', whole)
    for (const part of partsOf(whole as never)) {
      if ('childrenOf' in part) addNodes(part as NodeTree, nodes)
      else collections.add(part)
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
