import { Table } from '../../state/index.js'
import { kinds } from '../../state/kinds.js'
import type { TableState } from '../../state/table/contents.js'
import { tableRun } from '../fingerprint/trees.js'
import { required, type DigestedForm, type Reader } from '../form.js'
import type { Fields } from '../format.js'
import { sameDefinition } from '../names.js'
import { isMost } from '../rewrites.js'
import { readSplices, removedBy, spliceArray, writeSplices } from '../splices.js'
import type { OlderList, Splices } from '../splices.js'

type Rows = Table<unknown, unknown> & TableState

const { between, apply } = kinds.Table.changes

const listOf = (table: Rows): OlderList => ({ size: table.size, elementAt: (i) => table.at(i) })

function filled(empty: Table<unknown, unknown>, rows: unknown[]): object {
  const table = empty.setAll(rows)
  if (table.size < rows.length) throw new RangeError('two rows have the same id')
  return table
}

function read(node: Fields, reader: Reader): object {
  const empty = Table.empty(required(node, 'definition', reader))
  const rows = reader.list(node, 'rows', reader.at)
  const migrate = reader.migration?.ofName(node.definition)
  const table = filled(empty, migrate ? rows.map((row) => migrate(row)) : rows)
  reader.migration?.remember(table, migrate)
  return table
}

/** Where most rows go, one sort for each index is quicker than a write for each row. */
function spliced(older: Rows, splices: Splices, reader: Reader): object {
  if (!isMost(removedBy(splices), older.size)) {
    return apply(older, splices, (count) => reader.budget.spendOnUpkeep(count))
  }
  return filled(older.clear(), spliceArray(older.toArray(), splices))
}

function patch(older: Rows, node: Fields, reader: Reader): object {
  const saved = readSplices(node, listOf(older), reader)
  const migrate = reader.migration?.ofTable(older)
  const splices = migrate
    ? saved.map((splice) => ({ ...splice, inserted: splice.inserted.map((row) => migrate(row)) }))
    : saved
  const table = spliced(older, splices, reader)
  reader.migration?.remember(table, migrate)
  return table
}

export const tableForm: DigestedForm<Rows> = {
  tag: 'Table',
  fields: ['definition', 'rows'],
  write: (table, writer) => ({
    definition: writer.option('definition', table.rules.definition),
    rows: writer.list(table),
  }),
  read,
  digest: (table, digest) => tableRun(table, digest).digest(),
  part: (table, node, reader) => table.at(reader.count(node, 'at', 0, table.size - 1)),
  changes: {
    fields: ['splices'],
    write(older, newer, writer) {
      if (!sameDefinition(older.rules.definition, newer.rules.definition)) return undefined
      return { splices: writeSplices(older, listOf(older), between(older, newer), writer) }
    },
    apply: patch,
  },
}
