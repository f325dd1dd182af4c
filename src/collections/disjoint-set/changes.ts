import { diffIds } from '../graph/id-map.js'
import type { ForestState, Member } from './forest.js'

/** Call `addAll(added)`, then `union` on each pair, whose numbers are places in iteration order. */
export interface DisjointSetChanges {
  readonly added: unknown[]
  readonly unions: [kept: number, absorbed: number][]
}

/**
 * The writes that lead from one disjoint set to another with the same equality, and give each
 * group its representative there. They always exist from an empty set, and from a version to one
 * that was made from it without `clear`. O(d log n).
 */
export function disjointSetChanges(
  older: ForestState,
  newer: ForestState,
): DisjointSetChanges | undefined {
  const added: unknown[] = []
  const links: [id: number, member: Member][] = []
  let follows = true
  diffIds(older.root.records, newer.root.records, (id, old, member) => {
    if (!member || (old && !Object.is(old.value, member.value))) {
      follows = false
      return
    }
    if (!old) added.push(member.value)
    if (old && old.parent !== id) {
      // A member that has a parent keeps it, and gets no more children.
      follows &&= old.parent === member.parent && old.size === member.size
    } else if (member.parent !== id) {
      links.push([id, member])
    }
  })
  if (!follows) return undefined
  // Smaller trees first: each parent is then still a representative, and at least as large.
  links.sort(([, a], [, b]) => a.size - b.size)
  return { added, unions: links.map(([id, { parent }]) => [parent, id]) }
}
