import { checkHistory } from '../../state/history/invariants.js'
import { checkIndex, checkTable } from '../../state/table/invariants.js'
import type { Checkers } from './checker.js'

export const stateCheckers: Checkers = {
  Table: checkTable,
  TableBuilder: checkTable,
  TableIndex: checkIndex,
  UndoHistory: checkHistory,
}
