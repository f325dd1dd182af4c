import { CHARACTERS_SHIFT, SCANS_A_READ } from './budget.js'
import { isObject, type Encoded, type Json } from './format.js'
import type { Settings } from './options.js'

/** Loading may read, copy and hash the same value. */
const WORK_A_VALUE = 4

/**
 * Whether loading might pass a limit. It counts a patch as all that it starts from, and JSON's levels
 * for the value's, so it errs towards yes. O(the size of the document).
 */
export function mayPassLimits(document: Encoded, { maxDepth, maxSize }: Settings): boolean {
  // A document does not tell how much of its base each patch copies.
  if (document.base !== undefined) return true
  const shared: { size: number; levels: number }[] = []
  let size = 0
  let levels = 0
  const visit = (node: Json, depth: number): void => {
    size += typeof node === 'string' ? 1 + (node.length >> CHARACTERS_SHIFT) : 1
    if (!isObject(node)) return
    if (depth >= levels) levels = depth + 1
    if (Array.isArray(node)) {
      for (let i = 0; i < node.length; i++) visit(node[i], depth + 1)
    } else if (typeof node.$ === 'number') {
      size += shared[node.$].size
      levels = Math.max(levels, depth + shared[node.$].levels)
    } else {
      if (node.$ === 'ArraySet' || (node.$ === 'DynamicSet' && node.representation === 'array'))
        size += (node.values as Json[]).length ** 2 / SCANS_A_READ
      // Each link hashes its ends again.
      const members = node.$ === 'Graph' ? node.nodes : node.$ === 'DisjointSet' && node.values
      if (members && (members as Json[]).some(isObject)) size = Infinity
      for (const name in node) visit(node[name], depth + 1)
    }
  }
  for (const node of document.shared ?? []) {
    visit(node, 0)
    shared.push({ size, levels })
    size = levels = 0
  }
  visit(document.value, 0)
  return size * WORK_A_VALUE > maxSize || levels > maxDepth
}
