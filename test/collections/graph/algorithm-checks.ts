import assert from 'node:assert/strict'
import { breadthFirst, components, depthFirst, shortestPath } from '../../../src/index.js'
import { topologicalSort, type CycleError, type Graph } from '../../../src/index.js'
import type { PlainGraph } from './plain-graph.js'

/** A native set visits what is added to it during a loop, which makes the loop breadth first. */
function reach(start: number, next: (node: number) => number[]) {
  const seen = new Set([start])
  for (const node of seen) for (const other of next(node)) seen.add(other)
  return [...seen]
}

/** Compares every algorithm with a naive one. */
export function assertAlgorithms(real: Graph<number>, model: PlainGraph, from: number, to: number) {
  const reachable = reach(from, (node) => model.neighbors(node))
  assert.deepEqual([...breadthFirst(real, from)], reachable)

  const visited = new Set<number>()
  const visit = (node: number): unknown =>
    visited.has(node) || (visited.add(node), model.neighbors(node).forEach(visit))
  visit(from)
  assert.deepEqual([...depthFirst(real, from)], [...visited])

  const groups: number[][] = []
  for (const node of model.nodes) {
    if (groups.flat().includes(node)) continue
    groups.push(reach(node, (n) => [...model.neighbors(n), ...model.predecessors(n)]))
  }
  assert.deepEqual(components(real), groups)

  assertShortestPath(real, model, reachable, to)
  if (model.directed) assertTopologicalSort(real, model)
}

function assertShortestPath(
  real: Graph<number>,
  model: PlainGraph,
  reachable: number[],
  to: number,
) {
  const [from] = reachable
  const edges = reachable.flatMap((a) => model.neighbors(a).map((b) => [a, b, model.weight(a, b)!]))
  if (edges.some(([, , weight]) => weight < 0)) {
    return assert.throws(() => shortestPath(real, from, to), RangeError)
  }
  const found = shortestPath(real, from, to)
  assert.equal(!!found, reachable.includes(to))
  if (!found) return
  const costs = new Map(reachable.map((node) => [node, node === from ? 0 : Infinity]))
  for (let round = 0; round < reachable.length; round++) {
    for (const [a, b, weight] of edges)
      costs.set(b, Math.min(costs.get(b)!, costs.get(a)! + weight))
  }
  const { path, cost } = found
  const walked = path.slice(1).reduce((sum, node, i) => sum + model.weight(path[i], node)!, 0)
  assert.deepEqual([path[0], path.at(-1), cost, walked], [from, to, costs.get(to), cost])
}

/** An order and a cycle are each their own proof. */
function assertTopologicalSort(real: Graph<number>, model: PlainGraph) {
  let order: number[]
  try {
    order = topologicalSort(real)
  } catch (error) {
    const cycle = (error as CycleError).cycle as number[]
    assert.ok(cycle.length > 0 && new Set(cycle).size === cycle.length)
    assert.ok(cycle.every((node, i) => model.weight(cycle.at(i - 1)!, node) !== undefined))
    return
  }
  assert.deepEqual([...order].sort(), [...model.nodes].sort())
  assert.ok(model.edges().every(([from, to]) => order.indexOf(from) < order.indexOf(to)))
}
