// A history is its states and labels as two flat lists, with the lines that divide them up. Each
// state is written as changes to the one before it.

import { refuse } from '../../core/checks.js'
import { historyFromParts, historyParts } from '../../state/history/parts.js'
import type { HistoryParts, LineParts } from '../../state/history/parts.js'
import type { UndoHistory } from '../../state/index.js'
import { Run } from '../fingerprint/arithmetic.js'
import type { DigestedForm, Reader, ReadItem, Writer, Written } from '../form.js'
import type { Fields } from '../format.js'
import { arraySplices, readSplicesOf, shifted, spliceArray } from '../splices.js'

type History = UndoHistory<unknown>
type Label = string | null

interface Flat extends HistoryParts {
  readonly states: unknown[]
  readonly labels: Label[]
}

const OUTLINE = ['limit', 'keepBranches', 'index', 'group', 'nextId', 'timeline', 'branches']

/** Loops, as `flatMap` is ten times slower, and a journal flattens a history at every save. */
function flatten(history: History): Flat {
  const parts = historyParts(history)
  const states: unknown[] = []
  const labels: Label[] = []
  for (const line of parts.lines) {
    for (const state of line.states) states.push(state)
    for (const label of line.labels) labels.push(label ?? null)
  }
  return { ...parts, states, labels }
}

/** The timeline as `[id, length]`, then each branch as `[id, length, line, state]`. */
const shapeOf = ({ lines }: Flat): number[][] =>
  lines.map(({ id, states, fork = [] }) => [id, states.length, ...fork])

/** For each state, the one that it came from. */
function predecessors({ lines, states }: Flat, first: unknown): unknown[] {
  const cameFrom = [first].concat(states)
  let start = 0
  for (const { states: own, fork } of lines) {
    if (fork) cameFrom[start] = lines[fork[0]].states[fork[1]]
    start += own.length
  }
  return cameFrom
}

function writeOutline(flat: Flat, writer: Writer): Written {
  const [timeline, ...branches] = shapeOf(flat)
  const { limit, keepBranches, index, group, nextId } = flat
  const openGroup = group === undefined ? group : writer.key('group', group)
  return {
    limit: writer.value(limit),
    keepBranches: writer.value(keepBranches),
    index,
    group: openGroup,
    nextId,
    timeline,
    branches,
  }
}

function stateReader(reader: Reader, older?: History): ReadItem<unknown> {
  const asOneOfMany = reader.budget.largestOf(older)
  return (list, i) => asOneOfMany(() => reader.at(list, i))
}

function labelReader(reader: Reader): ReadItem<Label> {
  return (list, i) => {
    const label = reader.at(list, i)
    if (label === undefined || label === null) return null
    return typeof label === 'string' ? label : refuse('a label', 'a string or null', label)
  }
}

function assemble(node: Fields, states: unknown[], labels: Label[], reader: Reader): History {
  const counts: ReadItem<number> = (list, i) => reader.count(list, i)
  const timeline = reader.list(node, 'timeline', counts)
  if (timeline.length !== 2) throw new RangeError('timeline must be an id and a length')
  const branches = reader.tuples(node, 'branches', 4, (branch) => reader.items(branch, counts))
  let end = 0
  const lines = [timeline, ...branches].map(([id, length, line, state], position): LineParts => {
    const start = end
    end += length
    return {
      id,
      fork: position > 0 ? [line, state] : undefined,
      states: states.slice(start, end),
      labels: labels.slice(start, end).map((label) => label ?? undefined),
    }
  })
  if (end !== states.length || end !== labels.length) {
    throw new RangeError(
      `its lines have ${end} states, but there are ${states.length}, and ${labels.length} labels`,
    )
  }
  return historyFromParts({
    limit: reader.number(node, 'limit'),
    keepBranches: reader.flag(node, 'keepBranches'),
    index: reader.count(node, 'index'),
    group: node.group === undefined ? undefined : reader.key(node, 'group'),
    nextId: reader.count(node, 'nextId'),
    lines,
  })
}

/** Most changes ask for two or three states, which a scan finds sooner than a map is built. */
const SCANS = 8

/** Gives the last position of a state, or -1. */
function placeFinder(states: unknown[]): (state: unknown) => number {
  let asked = 0
  let places: Map<unknown, number> | undefined
  return (state) => {
    asked++
    if (asked <= SCANS) return states.lastIndexOf(state)
    places ??= new Map(states.map((one, place) => [one, place]))
    return places.get(state) ?? -1
  }
}

function writeChanges(older: History, newer: History, writer: Writer): Written {
  const [before, after] = [older, newer].map(flatten)
  const splices = arraySplices(before.states, after.states)
  const placeOf = placeFinder(before.states)
  const known = (state: unknown): unknown => {
    const place = placeOf(state)
    return place < 0 ? state : writer.locate(state, older, place)
  }
  const cameFrom = predecessors(after, before.states[0])
  const states = writer.list(shifted(splices, 1), ({ index, removed, inserted }, s) => [
    splices[s].index,
    removed,
    writer.list(inserted, (state, i) =>
      writer.at(index + i, known(state), known(cameFrom[index + i])),
    ),
  ])
  const labels = writer.list(arraySplices(before.labels, after.labels), (splice) => [
    splice.index,
    splice.removed,
    writer.list(splice.inserted),
  ])
  return { ...writeOutline(after, writer), labels, states }
}

const statesOf = (history: History): unknown[] => flatten(history).states

const countStates = (history: History): number =>
  history.branches().reduce((count, { states }) => count + states.size, history.size)

export const historyForm: DigestedForm<History> = {
  tag: 'UndoHistory',
  fields: [...OUTLINE, 'labels', 'states'],
  write(history, writer, older) {
    const flat = flatten(history)
    const cameFrom = predecessors(flat, older)
    const states = writer.list(flat.states, (state, i) => writer.at(i, state, cameFrom[i]))
    return { ...writeOutline(flat, writer), labels: writer.list(flat.labels), states }
  },
  read(node, reader) {
    const states = reader.list(node, 'states', stateReader(reader))
    return assemble(node, states, reader.list(node, 'labels', labelReader(reader)), reader)
  },
  digest(history, digest) {
    const flat = flatten(history)
    const { limit, keepBranches, index, group, nextId, labels, states } = flat
    const outline = [limit, keepBranches, index, group, nextId, shapeOf(flat), labels]
    return [...outline.map((field) => digest(field)), ...Run.of(states, digest).digest()]
  },
  part(history, node, reader) {
    const states = reader.flatten(history, statesOf)
    return states[reader.count(node, 'at', 0, states.length - 1)]
  },
  changes: {
    fields: [...OUTLINE, 'labels', 'states'],
    // Each state has a label, which is copied too.
    copying: { lengthOf: countStates, work: (length) => 2 * length },
    write: writeChanges,
    apply(older, node, reader) {
      const { states, labels } = flatten(older)
      const patched = <T>(field: string, list: T[], read: ReadItem<T>): T[] =>
        spliceArray(list, readSplicesOf(node, field, { size: list.length }, reader, read))
      const newStates = patched('states', states, stateReader(reader, older))
      return assemble(node, newStates, patched('labels', labels, labelReader(reader)), reader)
    },
  },
}
