import assert from 'node:assert/strict'
import fc from 'fast-check'
import { UndoHistory } from '../../src/index.js'
import { historyFromParts, historyParts } from '../../src/state/history/parts.js'
import { checkInvariants } from '../../src/testing/index.js'
import { operation, stepModel, type Operation } from '../support/model.js'

/** The model is a plain tree of states. A leaf carries the id of the branch that ends in it. */
interface Node {
  state: number
  label?: string
  parent?: Node
  id: number
}

interface World {
  history: UndoHistory<number>
  limit: number
  keepBranches: boolean
  line: Node[]
  index: number
  /** The last nodes of the abandoned branches. */
  tips: Node[]
  group?: string
  nextId: number
  kept: [UndoHistory<number>, unknown][]
}

/** The nodes from the oldest state to `node`, or none if the limit has cut it off. */
function pathTo(node: Node | undefined, world: World) {
  const path: Node[] = []
  for (; node; node = node.parent) if (path.unshift(node) && node === world.line[0]) return path
  return []
}

function push(world: World, state: number, label?: string, group?: string) {
  const present = world.line[world.index]
  if (state === present.state) return
  if (group !== undefined && group === world.group) {
    return void Object.assign(present, { state, label: label ?? present.label })
  }
  const tip = world.line.at(-1)!
  const forks = world.keepBranches && tip !== present
  if (forks) world.tips.push(tip)
  const node = { state, label, parent: present, id: forks ? world.nextId++ : tip.id }
  world.line = [...world.line.slice(0, world.index + 1), node].slice(-world.limit - 1)
  world.tips = world.tips.filter((one) => pathTo(one, world).length > 0)
  Object.assign(world, { index: world.line.length - 1, group })
}

function move(world: World, steps: number, history: UndoHistory<number>) {
  const index = Math.max(0, Math.min(world.line.length - 1, world.index + steps))
  assert.equal(history === world.history, index === world.index)
  if (index !== world.index) Object.assign(world, { history, index, group: undefined })
}

const anyState = fc.nat(30)
const anyName = fc.constantFrom(undefined, undefined, 'x', 'y')

const operations: Record<string, Operation<World>> = {
  push: operation(
    fc.tuple(anyState, anyName, anyName),
    (w, [state, label, group]) => {
      w.history = w.history.push(state, { label, group })
      push(w, state, label, group)
    },
    8,
  ),
  replace: operation(anyState, (w, state) => {
    w.history = w.history.replace(state)
    w.line[w.index].state = state
  }),
  undo: operation(fc.nat(4), (w, steps) => move(w, -steps, w.history.undo(steps)), 4),
  redo: operation(fc.nat(3), (w, steps) => move(w, steps, w.history.redo(steps))),
  endGroup: operation(fc.constant(0), (w) => {
    Object.assign(w, { history: w.history.endGroup(), group: undefined })
  }),
  transaction: operation(fc.tuple(fc.array(anyState, { maxLength: 3 }), anyName), (w, given) => {
    const [states, label] = given
    w.history = w.history.transaction((h) => states.reduce((h, s) => h.push(s), h), { label })
    if (states.length > 0) push(w, states.at(-1)!, label)
  }),
  checkout: operation(
    fc.nat(),
    (w, n) => {
      if (w.tips.length === 0) return
      const [tip] = w.tips.splice(n % w.tips.length, 1, w.line.at(-1)!)
      const line = pathTo(tip, w)
      const history = w.history.checkout(tip.id)
      Object.assign(w, { history, line, index: line.length - 1, group: undefined })
    },
    2,
  ),
  rebuild: operation(fc.constant(0), (w) => {
    const parts = historyParts(w.history)
    w.history = historyFromParts(structuredClone(parts)) as UndoHistory<number>
    assert.deepEqual(historyParts(w.history), parts)
  }),
  keep: operation(fc.constant(0), (w) => void w.kept.push([w.history, historyParts(w.history)])),
}

function check(world: World) {
  const { history, line, index, tips } = world
  checkInvariants(history)
  const states = line.map((node) => node.state)
  const labels = line.slice(1).map((node) => node.label)
  const [past, future] = [states.slice(0, index), states.slice(index + 1)]
  assert.deepEqual(history.toJSON(), { past, present: states[index], future })
  assert.deepEqual([...history], states)
  assert.deepEqual(history.labels.toArray(), labels)
  assert.deepEqual([history.undoLabel, history.redoLabel], [labels[index - 1], labels[index]])
  assert.deepEqual([history.canUndo, history.canRedo], [past.length > 0, future.length > 0])
  assert.equal(history.branchId, line.at(-1)!.id)

  const branches = history.branches()
  const statesTo = (id: number): number[] => {
    const branch = branches.find((one) => one.id === id)
    if (!branch) return states
    return [...statesTo(branch.parentId).slice(0, branch.forkIndex + 1), ...branch.states]
  }
  assert.deepEqual(
    branches.map(({ id }) => [id, statesTo(id)]),
    [...tips]
      .sort((a, b) => a.id - b.id)
      .map((tip) => [tip.id, pathTo(tip, world).map((node) => node.state)]),
  )
  for (const [old, parts] of world.kept) assert.deepEqual(historyParts(old), parts)
}

export const models = [Infinity, 5, 0].flatMap((limit) =>
  [false, true].map((keepBranches) => {
    const start = (): World => ({
      history: UndoHistory.of(0, { limit, keepBranches }),
      ...{ limit, keepBranches, index: 0, nextId: 1 },
      ...{ line: [{ state: 0, id: 0 }], tips: [], kept: [] },
    })
    const name = `UndoHistory with limit ${limit}${keepBranches ? ' and branches' : ''}`
    return stepModel(name, start, operations, check, 80)
  }),
)
