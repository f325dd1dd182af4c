import type { Equality } from '../../core/equality.js'
import type { Comparator } from '../../core/order.js'

/** An index with more to say than its key. */
export interface IndexOptions<Row, Key = never> {
  /** A row's key, or with `multi` a list of its keys. It must depend on the row alone. */
  readonly key: (row: Row) => unknown
  /** The order of keys. The default is `compareNatural`. */
  readonly compare?: Comparator<Key>
  /** Refuses a write that would leave two rows with equal keys, with a `KeyExistsError`. */
  readonly unique?: boolean
  /** Lists a row under each of its keys, and under none if `key` gives `null` or `undefined`. */
  readonly multi?: boolean
}

/** Indexes by name. A function alone is a `key`. */
export type IndexDefinitions<Row> = Readonly<
  Record<string, ((row: Row) => unknown) | IndexOptions<Row>>
>

/** What identifies a table's rows, and how they are indexed. */
export interface TableDefinition<Row, Id, Indexes = IndexDefinitions<Row>> {
  /** A row's id: anything but `undefined`. It must depend on the row alone. */
  readonly id: (row: Row) => Id
  /** Which ids are the same, as in a `HashMap`. */
  readonly equality?: Equality<NoInfer<Id>>
  readonly indexes?: Indexes
}

/**
 * In a definition that is kept in a `const`, `multi: true` has widened to `boolean`. That counts as
 * true where the key is a list.
 */
type IsMulti<Index, Key> = Index extends { multi: true }
  ? true
  : Index extends { multi: infer Multi }
    ? [true, NonNullable<Key>] extends [Multi, Iterable<unknown> & object]
      ? true
      : false
    : false

/** The key type of each index. Where the compiler knows of no names, there are none. */
export type IndexKeys<Indexes> = string extends keyof Indexes
  ? unknown
  : {
      -readonly [Name in keyof Indexes]: Indexes[Name] extends (row: never) => infer Key
        ? Key
        : Indexes[Name] extends { key: (row: never) => infer Key }
          ? IsMulti<Indexes[Name], Key> extends true
            ? Key extends Iterable<infer One>
              ? One
              : never
            : Key
          : never
    }
