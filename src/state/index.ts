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
export type { Branch, StepOptions, UndoHistoryOptions } from './history/types.js'
export { UndoHistory, type UndoHistoryFactory } from './history/undo-history.js'
export { merge3, type Conflict, type Merge, type MergeOptions } from './merge3.js'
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
