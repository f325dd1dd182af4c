// A history is its states and labels as two flat lists, with the lines that divide them up. Each
// state is written as changes to the one before it.

import { historyFromParts, historyParts, type HistoryParts } from '../../state/history/parts.js'
import type { UndoHistory } from '../../state/index.js'
import { Run } from '../fingerprint/arithmetic.js'
import type { Fields, Json } from '../format.js'
import type { Reader, ReadItem } from '../reader.js'
import { arraySplices, readSplices, shifted, spliceArray } from '../splices.js'
import type { Writer } from '../writer.js'
import type { Kind, Written } from './kind.js'

type History = UndoHistory<unknown>

interface Flat extends HistoryParts {
  readonly states: unknown[]
  readonly labels: (string | null)[]
}

const OUTLINE = ['limit', 'keepBranches', 'index', 'group', 'nextId', 'timeline', 'branches']

function flatten(history: History): Flat {
  const parts = historyParts(history)
  const states = parts.lines.flatMap((line) => line.states)
  const labels = parts.lines.flatMap((line) => line.labels).map((label) => label ?? null)
  return { ...parts, states, labels }
}

/** The timeline as `[id, length]`, then each branch as `[id, length, line, state]`. */
const shapeOf = ({ lines }: Flat): number[][] =>
  lines.map(({ id, states, fork = [] }) => [id, states.length, ...fork])

/** For each state, the one that it came from. */
function predecessors({ lines }: Flat, first: unknown): unknown[] {
  return lines.flatMap(({ states, fork }) => [
    fork ? lines[fork[0]].states[fork[1]] : first,
    ...states.slice(0, -1),
  ])
}

function writeOutline(flat: Flat, writer: Writer): Written {
  const [timeline, ...branches] = shapeOf(flat)
  const { limit, keepBranches, index, group, nextId } = flat
  const openGroup = group === undefined ? group : writer.at('group', group)
  return {
    limit: writer.value(limit),
    keepBranches,
    index,
    group: openGroup,
    nextId,
    timeline,
    branches,
  }
}

/** Reads states. They mostly share their contents, so a history counts as its largest one. */
function stateReader(reader: Reader, largest: number): ReadItem<unknown> {
  const { budget } = reader
  return (list, i) => {
    const start = (budget.size -= largest)
    const state = reader.at(list, i)
    largest = Math.max(largest, budget.size - start)
    budget.size = start + largest
    return state
  }
}

function assemble(node: Fields, states: unknown[], labels: unknown[], reader: Reader): History {
  const counts = (list: unknown[], i: number): number => reader.count(list, i)
  const timeline = reader.list(node, 'timeline', counts)
  if (timeline.length !== 2) throw new RangeError('timeline must be an id and a length')
  const branches = reader.tuples(node, 'branches', 4, (branch) => reader.items(branch, counts))
  let end = 0
  const lines = [timeline, ...branches].map(([id, length, ...fork]) => {
    const start = end
    end += length
    const own = labels.slice(start, end).map((label) => label ?? undefined)
    return { id, fork, states: states.slice(start, end), labels: own }
  })
  if (end !== states.length || end !== labels.length) {
    throw new RangeError(
      `its lines have ${end} states, but there are ${states.length}, and ${labels.length} labels`,
    )
  }
  return historyFromParts({
    limit: reader.at(node, 'limit'),
    keepBranches: reader.at(node, 'keepBranches'),
    index: reader.count(node, 'index'),
    group: node.group === undefined ? undefined : reader.key(node, 'group'),
    nextId: reader.count(node, 'nextId'),
    lines,
  } as unknown as HistoryParts)
}

function writeChanges(older: History, newer: History, writer: Writer): Written {
  const [before, after] = [older, newer].map(flatten)
  const places = new Map(before.states.map((state, place) => [state, place]))
  const known = (state: unknown): unknown =>
    places.has(state) ? writer.locate(state, older, places.get(state)) : state
  const cameFrom = predecessors(after, before.states[0])
  const splices = arraySplices(before.states, after.states)
  const states = shifted(splices, 1).map(({ index, removed, inserted }, s): Json => [
    splices[s].index,
    removed,
    inserted.map((state, i) => writer.at(index + i, known(state), known(cameFrom[index + i]))),
  ])
  const labels = arraySplices(before.labels, after.labels).map(
    ({ index, removed, inserted }): Json => [index, removed, inserted as Json[]],
  )
  return { ...writeOutline(after, writer), labels, states }
}

export const historyKind: Kind<History> = {
  tag: 'UndoHistory',
  fields: [...OUTLINE, 'labels', 'states'],
  write(history, writer, older) {
    const flat = flatten(history)
    const cameFrom = predecessors(flat, older)
    const states = flat.states.map((state, i) => writer.at(i, state, cameFrom[i]))
    return { ...writeOutline(flat, writer), labels: flat.labels, states }
  },
  read(node, reader) {
    const states = reader.list(node, 'states', stateReader(reader, 0))
    return assemble(node, states, reader.list(node, 'labels'), reader)
  },
  digest(history, digester) {
    const flat = flatten(history)
    const { limit, keepBranches, index, group, nextId, labels, states } = flat
    const outline = [limit, keepBranches, index, group, nextId, shapeOf(flat), labels]
    return [...outline.map(digester.of), ...Run.of(states, digester.of).digest()]
  },
  part(history, node, reader) {
    const states = reader.flatten(history, (one) => flatten(one).states)
    return states[reader.count(node, 'at', 0, states.length - 1)]
  },
  changes: {
    fields: [...OUTLINE, 'labels', 'states'],
    write: writeChanges,
    apply(older, node, reader) {
      const before = flatten(older)
      const patched = (field: 'states' | 'labels', readElement?: ReadItem<unknown>): unknown[] => {
        const splices = readSplices(
          node,
          field,
          { size: before.states.length, readElement },
          reader,
        )
        return spliceArray(before[field], splices, reader)
      }
      const readState = stateReader(reader, reader.budget.sizeOf(older))
      return assemble(node, patched('states', readState), patched('labels'), reader)
    },
  },
}
