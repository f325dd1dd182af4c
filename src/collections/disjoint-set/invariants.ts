import { demand } from '../../core/invariant.js'
import { countIds, eachId, getId } from '../graph/id-map.js'
import { checkRegistry } from '../graph/invariants.js'
import type { ForestState } from './forest.js'

export function checkDisjointSet({ root: state }: ForestState): void {
  checkRegistry(state)
  demand(state.nextId === countIds(state.records), 'the numbers have a gap')
  const below = new Map<number, number>()
  let links = 0
  eachId(state.records, ({ parent, size }, id) => {
    if (parent === id) return
    // Sizes that double on the way up rule out cycles, and keep the depth within log₂ n.
    demand(
      (getId(state.records, parent)?.size ?? 0) >= 2 * size,
      'a tree hangs under a smaller one',
    )
    below.set(parent, (below.get(parent) ?? 0) + size)
    links++
  })
  eachId(state.records, ({ size }, id) =>
    demand(size === 1 + (below.get(id) ?? 0), 'a size is wrong'),
  )
  demand(links === state.unionCount, 'the groups are miscounted')
}
