// Each partition has its own tree and its own map of ids. One that is left alone for a thousand edits
// so keeps no old version of the whole alive.

import type { CollectionIterator } from '../../core/iterator.js'
import type { PersistentMap } from '../../core/map.js'
import { step } from '../operators/operator.js'
import { changesToFollow, haveSameRows, type Change } from '../rows/changes.js'
import { emptyByContents, isInStep, splitChanges, splitEntries } from '../rows/groups.js'
import type { Rows } from '../rows/rows.js'
import { indexRows, type IndexedRows } from '../rows/stored.js'
import { Result, type QueryResult } from './result.js'

/** The rows of a query for one state, split by a key. It never changes. */
export interface Partitions<Key, Row, Id> {
  /** The number of keys that have rows. O(1). */
  readonly size: number
  /** The rows with a key, in the query's order. There may be none. O(log n). */
  get(key: Key): QueryResult<Row, Id>
  /** Whether any row has the key. O(log n). */
  has(key: Key): boolean
  /** Iterates over the keys that have rows, in no particular order. O(n) to start. */
  keys(): CollectionIterator<Key>
}

class QueryPartitions<Key, Row, Id> implements Partitions<Key, Row, Id> {
  readonly size: number

  constructor(
    readonly root: PersistentMap<Key, Result<Row, Id>>,
    readonly empty: Result<Row, Id>,
  ) {
    this.size = root.size
  }

  get [Symbol.toStringTag](): string {
    return 'Partitions'
  }

  get(key: Key): Result<Row, Id> {
    return this.root.get(key, this.empty)
  }

  has(key: Key): boolean {
    return this.root.has(key)
  }

  keys(): CollectionIterator<Key> {
    return [...this.root.keys()].values()
  }
}

export function partitions<Row, Id, Key>(
  keyOf: (row: Row, id: Id) => Key,
): (rows: Rows<Row, Id>) => Partitions<Key, Row, Id> {
  interface Output {
    /** These have the latest places. A result stays while its rows do, and may have older ones. */
    readonly parts: PersistentMap<Key, IndexedRows<Row, Id>>
    readonly shown: QueryPartitions<Key, Row, Id>
  }

  /** Renews the results of the `touched` keys, where their rows differ. */
  function show(parts: Output['parts'], touched: Iterable<Key>, last: Output): Output {
    const { root, empty } = last.shown
    const results = root.withMutations((builder) => {
      for (const key of touched) {
        const older = last.parts.get(key)
        const newer = parts.get(key)
        if (!newer) builder.delete(key)
        else if (!older || !haveSameRows(older, newer)) builder.set(key, new Result(newer))
      }
    })
    return { parts, shown: results === root ? last.shown : new QueryPartitions(results, empty) }
  }

  function advance(last: Output, changes: Change<Row, Id>[], rows: Rows): Output | undefined {
    const split = splitChanges(changes, keyOf, emptyByContents)
    let { parts } = last
    for (const [key, own] of split) {
      const older = parts.get(key) ?? indexRows<Row, Id>([], rows.layout)
      const newer = older.patch(own)
      if (!isInStep(older.size, own, newer.size)) return undefined
      parts = newer.size === 0 ? parts.delete(key) : parts.set(key, newer)
    }
    return show(parts, split.keys(), last)
  }

  function start(rows: Rows<Row, Id>, last: Output | undefined): Output {
    const { layout } = rows
    const older: Output = last ?? {
      parts: emptyByContents(),
      shown: new QueryPartitions(emptyByContents(), new Result(indexRows([], layout))),
    }
    const parts = splitEntries(rows, keyOf, emptyByContents).map((own) => indexRows(own, layout))
    return show(parts, older.parts.union(parts).keys(), older)
  }

  const follow = step<Rows<Row, Id>, Output>((rows, _, last) => {
    const changes = changesToFollow(last?.input, rows)
    return (last && changes && advance(last.output, changes, rows)) ?? start(rows, last?.output)
  })
  return (rows) => follow(rows).shown
}
