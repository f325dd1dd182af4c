export type {
  DraftableTableState,
  TableAdapter,
  TableAdapterOptions,
  TableReducer,
  TableSelectorOptions,
  TableSelectors,
  TableState,
} from './adapter-types.js'
export { createTableAdapter } from './adapter.js'
export {
  ActionTypes,
  checkout,
  clearHistory,
  jump,
  jumpToFuture,
  jumpToPast,
  redo,
  undo,
} from './history-actions.js'
export { middlewareOptions, type MiddlewareOptions } from './middleware.js'
export {
  combineFilters,
  undoable,
  type PreloadedHistory,
  type UndoableOptions,
  type UndoableReducer,
} from './undoable.js'
export { journalEnhancer } from './journal-enhancer.js'
export { devToolsSerialize, type DevToolsSerialize } from './devtools.js'
export { persistTransform, type PersistTransform } from './persist/transform.js'
export { updateTableQuery, type TableQueryUpdate } from './update-table-query.js'
