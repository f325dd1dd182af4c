import type { History } from '../../state/history/history.js'
import { allLines } from '../../state/history/line.js'
import { rowTree, type TableState } from '../../state/table/contents.js'
import type { PartsByKind } from './parts.js'
import { treeOf } from './sorted.js'

function partsOfTable({ root: contents }: TableState): object[] {
  return [contents.places, ...treeOf(rowTree(contents)), ...contents.indexes]
}

/** As in any collection, the elements are not parts: here, the states. */
function partsOfHistory({ root }: History): object[] {
  return allLines(root.timeline).flatMap(({ line }) => [line.states, line.labels, line.forks])
}

export const stateParts: PartsByKind = {
  Table: partsOfTable,
  TableBuilder: partsOfTable,
  TableIndex: treeOf,
  UndoHistory: partsOfHistory,
}
