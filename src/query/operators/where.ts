import { changesToFollow, type Change } from '../rows/changes.js'
import { allEntries, type Entry, type Rows } from '../rows/rows.js'
import { StoredRows } from '../rows/stored.js'
import { buildTree, TreeEdit } from '../rows/tree.js'
import { step } from './operator.js'

type Test<Row, Id> = (row: Row, id: Id) => unknown

export function filterAll<Row, Id>(input: Rows<Row, Id>, test: Test<Row, Id>): StoredRows<Row, Id> {
  const passed = allEntries(input).filter(({ row, id }) => test(row, id))
  return new StoredRows(input.layout, buildTree(passed, input.layout), input)
}

/** Follows the changes of the input, and tests again the `doubtful` among its entries. */
export function refilter<Row, Id>(
  output: StoredRows<Row, Id>,
  input: Rows<Row, Id>,
  test: Test<Row, Id>,
  changes: readonly Change<Row, Id>[],
  doubtful: readonly Entry<Row, Id>[] = [],
): StoredRows<Row, Id> {
  const edit = new TreeEdit(output.tree, output.layout, changes.length + doubtful.length)
  const decide = (entry: Entry<Row, Id>): void => {
    if (test(entry.row, entry.id)) edit.put(entry)
    else edit.remove(entry)
  }
  for (const { before, after } of changes) if (before && !after) edit.remove(before)
  for (const { after } of changes) if (after) decide(after)
  for (const entry of doubtful) decide(entry)
  return output.after(edit, input)
}

export function where<Row, Id>(test: Test<Row, Id>): (input: Rows<Row, Id>) => StoredRows<Row, Id> {
  return step<Rows<Row, Id>, StoredRows<Row, Id>>((input, _, last) => {
    const changes = changesToFollow(last?.input, input)
    return last && changes ? refilter(last.output, input, test, changes) : filterAll(input, test)
  })
}
