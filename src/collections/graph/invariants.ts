import { demand } from '../../core/invariant.js'
import { incomingOf, type GraphState } from './adjacency.js'
import { checkIdMap, countIds, eachId, getId } from './id-map.js'
import type { Registry } from './registry.js'

export function checkRegistry({ ids, records, nextId }: Registry): void {
  checkIdMap(records)
  demand(ids.size === countIds(records), `${ids.size} values have ${countIds(records)} records`)
  eachId(records, ({ value }, id) => {
    demand(ids.get(value) === id, 'a value does not lead to its record')
    demand(id < nextId, 'a number would be given out again')
  })
}

export function checkGraph({ root: state, rules: { directed } }: GraphState): void {
  checkRegistry(state)
  let edges = 0
  let negative = 0
  let incoming = 0
  eachId(state.records, (vertex, from) => {
    checkIdMap(vertex.outgoing)
    checkIdMap(vertex.incoming)
    incoming += countIds(vertex.incoming)
    eachId(vertex.outgoing, (weight, to) => {
      const end = getId(state.records, to)
      demand(end, 'an edge leads to a deleted node')
      demand(getId(incomingOf(end, directed), from) === weight, 'the ends of an edge disagree')
      if (!directed && to < from) return
      edges++
      if (weight < 0) negative++
    })
  })
  demand(incoming === (directed ? edges : 0), 'an edge has only its incoming end')
  demand(edges === state.edgeCount, `the edge count is ${state.edgeCount}, but there are ${edges}`)
  demand(negative === state.negativeEdgeCount, 'the negative edges are miscounted')
}
