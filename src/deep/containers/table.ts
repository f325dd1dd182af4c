import { refuse } from '../../core/checks.js'
import { show } from '../../core/print.js'
import { ABSENT, NONE } from '../../core/protocol.js'
import { sizeOf } from '../../nodes/placed/order-tree.js'
import { indexOfKey, itemOf } from '../../nodes/placed/placed.js'
import { haveSameIds, tableChanges } from '../../state/table/changes.js'
import { Edit } from '../../state/table/edit.js'
import { checkedId } from '../../state/table/rules.js'
import type { TableVersion } from '../../state/table/table.js'
import { placedDifferences } from './order.js'
import type { Keyed, KeyedDraft } from './types.js'

type Rows = TableVersion<unknown, unknown>

/** `newer` with the ids of `older`, unless those are others than its own. */
function adopted(older: Rows, newer: Rows): Rows | undefined {
  if (haveSameIds(older, newer)) return newer
  try {
    const twin = older.adopt(newer)
    return newer.every((row, id) => twin.get(id) === row) ? twin : undefined
  } catch {
    return undefined
  }
}

/** One edit, so that two rows can swap a unique key. */
function open(rows: Rows): KeyedDraft {
  const { rules } = rows
  const edit = new Edit(rows.root, rules)
  return {
    get(id) {
      const row = itemOf(edit, id, rules)
      return row === NONE ? ABSENT : row
    },
    set(id, row) {
      const ownId = checkedId(row, rules)
      edit.set(row)
      if (edit.placeOf(id) !== edit.placeOf(ownId)) refuse("the row's id", show(id), ownId)
    },
    delete: (id) => void edit.delete(id),
    order: {
      size: () => sizeOf(edit.order),
      indexOf: (id) => indexOfKey(edit, id, rules),
      moveTo: (id, index) => edit.insertRun(index, [edit.delete(id)]),
    },
    finish: () => rows.withContents(edit.finish()),
  }
}

export const table: Keyed<Rows> = {
  form: 'table',
  size: (rows) => rows.size,
  get: (rows, id) => rows.get(id, ABSENT),
  with(rows, id, row) {
    // A present row keeps its place even if its id changes.
    const updated = rows.update(id, () => row)
    return updated === rows ? rows.patch([{ type: 'added', key: id, after: row }]) : updated
  },
  update: (rows, id, change) => rows.update(id, change),
  entries: (rows) => rows.entries(),
  differences(older, newer) {
    const twin = adopted(older, newer)
    return twin && placedDifferences(tableChanges(older, twin))
  },
  orderOf: (rows) => ({
    size: rows.size,
    indexOf: (id) => rows.indexOf(id),
    keyAt: (index) => checkedId(rows.at(index), rows.rules),
  }),
  keyOf: (rows, row) => checkedId(row, rows.rules),
  open,
}
