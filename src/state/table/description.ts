import { placedParts } from '../../collections/hashed/ordered-description.js'
import { treeOf } from '../../collections/sorted/description.js'
import type { Description, Part } from '../../core/description.js'
import type { TableState } from './contents.js'
import type { IndexView } from './index-view.js'
import { checkIndex, checkTable } from './invariants.js'
import { applyTableSplices, tableSplices } from './splices.js'

const tableParts = ({ root: contents }: TableState): Part[] => [
  ...placedParts(contents),
  ...contents.indexes.map((collection) => ({ collection })),
]

export const tableDescription = {
  shape: 'table',
  ordered: true,
  check: checkTable,
  parts: tableParts,
  changes: { between: tableSplices, apply: applyTableSplices },
} satisfies Description<TableState>

export const tableIndexDescription = {
  shape: 'other',
  ordered: true,
  check: checkIndex,
  parts: (index) => [treeOf(index)],
} satisfies Description<IndexView>
