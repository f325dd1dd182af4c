export {
  Graph,
  type GraphAccess,
  type GraphBuilder,
  type GraphFactory,
  type GraphOptions,
} from './graph.js'
export type { GraphEdge, GraphPart } from './parts.js'
export { shortestPath, type GraphPath } from './shortest-path.js'
export { CycleError, topologicalSort } from './topological-sort.js'
export { breadthFirst, components, depthFirst } from './walks.js'
