import { writeInOrder, type SourcePlace, type ViewWrite } from '../../nodes/placed/view.js'
import { NONE } from '../../core/protocol.js'
import { opened } from './contents.js'
import { Edit } from './edit.js'
import { load } from './load.js'

/** Writes to a table that holds some rows of another, and keeps them in that one's order. */
export function writeRowsInOrder<View extends object>(
  view: View,
  writes: readonly ViewWrite[],
  sourcePlace: SourcePlace,
): View {
  const table = opened<unknown, unknown, View>(view)
  const { root, rules } = table
  if (table.size === 0) {
    const rows = writes
      .filter(({ after }) => after !== NONE)
      .map(({ key, after }) => ({ place: sourcePlace(key)!, after }))
      .sort((a, b) => a.place - b.place)
      .map(({ after }) => after)
    return rows.length === 0 ? view : table.withContents(load(rows, 'throw', rules))
  }
  const edit = new Edit(root, rules)
  return writeInOrder(root, edit, writes, sourcePlace) ? table.withContents(edit.finish()) : view
}
