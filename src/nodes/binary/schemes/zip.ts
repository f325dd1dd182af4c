// A skip list's towers point at each other, so a write would have to copy all of them. A zip tree
// (Tarjan, Levy and Timmel) is the same list as a tree: each key is one node, the tallest tower is
// the root, and of equal towers the first is above the rest.

import { combineHashes, defaultHash, hashNumber } from '../../../core/hash.js'
import type { Owner } from '../../../core/ownership.js'
import { link, rankOf, type BinaryNode, type Scheme, type Tree } from '../node.js'

/** A rank is a level in its low bits, under the random bits that the level was drawn from. */
const LEVEL_MASK = 0x7f
/** Keeps a rank a small integer, which a node holds with no box. */
const RANDOM_MASK = 0x3fffff80
const HASHED_PARTS = 8

export const MAX_LEVEL = 64

/** The height of the tower at the top of a tree, from 1. */
export function levelOf(tree: Tree): number {
  return rankOf(tree) & LEVEL_MASK
}

function join(left: Tree, middle: BinaryNode, right: Tree, owner: Owner): BinaryNode {
  const { rank } = middle
  const level = levelOf(middle)
  if (levelOf(left) < level && levelOf(right) <= level)
    return link(left, middle, right, rank, owner)
  // Zips the two facing edges together, down to the level of `middle`.
  const above: BinaryNode[] = []
  const isFromLeft: boolean[] = []
  while (levelOf(left) >= level || levelOf(right) > level) {
    const takesLeft = levelOf(left) >= levelOf(right)
    isFromLeft.push(takesLeft)
    above.push((takesLeft ? left : right)!)
    if (takesLeft) left = left!.right
    else right = right!.left
  }
  let tree = link(left, middle, right, rank, owner)
  for (let i = above.length - 1; i >= 0; i--) {
    const node = above[i]
    tree = isFromLeft[i]
      ? link(node.left, node, tree, node.rank, owner)
      : link(tree, node, node.right, node.rank, owner)
  }
  return tree
}

/** The first parts of a key, as a hash that is the same in every run. It calls no getter. */
function fingerprint(key: unknown, depth: number): number {
  if (Object(key) !== key) return defaultHash(key)
  if (key instanceof Date) return hashNumber(key.getTime())
  if (depth === 0 || ArrayBuffer.isView(key)) return 0
  const isArray = Array.isArray(key)
  const parts: unknown[] = isArray
    ? key.slice(0, HASHED_PARTS)
    : Object.keys(key as object)
        .slice(0, HASHED_PARTS)
        .map((name) => Object.getOwnPropertyDescriptor(key, name)?.value)
  const below = isArray ? depth - 1 : 0
  return parts.reduce<number>((hash, part) => combineHashes(hash, fingerprint(part, below)), 0)
}

/** Towers that grow another level with chance `p`, up to `maxLevel`. */
export function createZip(maxLevel: number, p: number, seed: number): Scheme {
  const start = hashNumber(seed)
  const logP = Math.log(p)
  return {
    join,
    // A version has no generator to advance. The draws on the path stand in for its state, and the
    // key tells apart lists that grew alike, so that their union is in balance too.
    leafRank(key, path, depth) {
      let bits = combineHashes(start, fingerprint(key, 2))
      for (let i = 0; i < depth; i++) bits = combineHashes(bits, path[i].rank + path[i].size)
      bits = combineHashes(bits, start)
      const level = 1 + Math.floor(Math.log(((bits >>> 0) + 1) / 2 ** 32) / logP)
      return (bits & RANDOM_MASK) | Math.min(level, maxLevel)
    },
  }
}
