export {
  Graph,
  type GraphAccess,
  type GraphBuilder,
  type GraphEdge,
  type GraphFactory,
  type GraphOptions,
  type GraphPart,
} from './graph.js'
export { shortestPath, type GraphPath } from './shortest-path.js'
export { CycleError, topologicalSort } from './topological-sort.js'
export { breadthFirst, components, depthFirst } from './walks.js'
