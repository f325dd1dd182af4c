export { deriveAggregate, type Aggregate, type AggregateSelector } from './derive/aggregate.js'
export {
  deriveFilter,
  deriveFold,
  deriveGroups,
  deriveMap,
  type Fold,
  type MappedView,
} from './derive/views.js'
export type { Diffable, KeyOf, ValueOf } from './diffable.js'
export {
  UndoHistory,
  type Branch,
  type StepOptions,
  type UndoHistoryFactory,
  type UndoHistoryOptions,
} from './history/undo-history.js'
export { merge3, type Conflict, type Merge } from './merge3.js'
export type {
  IndexDefinitions,
  IndexKeys,
  IndexOptions,
  TableDefinition,
} from './table/definition.js'
export { Table, type TableBuilder, type TableFactory } from './table/table.js'
export type {
  ReadableTable,
  ReplaceOptions,
  RowPositions,
  TableIndex,
  TableWrites,
} from './table/types.js'
export type { MoveTarget } from '../nodes/placed/move.js'
