import { combineHashes, hashNumber } from '../../core/hash.js'
import type { Adjacency, GraphState } from './adjacency.js'
import { eachId, getId, scanIds } from './id-map.js'
import { hashValue, pairIds, recordAt } from './registry.js'

/** Whether two graphs with as many nodes and edges differ in any. */
export function graphsDiffer(mine: Adjacency, theirs: Adjacency): boolean {
  const myIds = pairIds(mine, theirs)
  if (!myIds) return true
  for (const [theirId, myId] of myIds) {
    const { outgoing } = recordAt(mine, myId)
    for (const [to, weight] of scanIds(recordAt(theirs, theirId).outgoing)) {
      if (getId(outgoing, myIds.get(to)!) !== weight) return true
    }
  }
  return false
}

/** A hash that the order of the nodes does not sway. */
export function hashGraph({ root: { records }, rules }: GraphState): number {
  const hashes = new Map<number, number>()
  eachId(records, ({ value }, id) => hashes.set(id, hashValue(rules, value)))
  let total = 7
  eachId(records, ({ outgoing }, id) => {
    let edges = 0
    eachId(outgoing, (weight, to) => {
      edges = (edges + combineHashes(hashes.get(to)!, hashNumber(weight))) | 0
    })
    total = (total + combineHashes(hashes.get(id)!, edges)) | 0
  })
  return total
}
