import type { Aggregators, Group, Totals } from './aggregates/aggregator.js'
import type { Partitions } from './endings/partitions.js'
import type { QueryResult } from './endings/result.js'
import type { SortKey } from './sort-keys.js'

/**
 * A selector: call it with a state, and it gives the rows for that state. It works only on what
 * changed since its last call. Each operator gives a new query, which shares this one's work.
 *
 * The costs are those after one row changes. Callbacks must depend on their arguments alone.
 */
export interface Query<State, Row, Id> extends QueryOperators<State, Row, Id> {
  (state: State): QueryResult<Row, Id>
}

/** What can follow a query. */
export interface QueryOperators<State, Row, Id> {
  /** Keeps the rows that pass the test. O(log n). */
  where<Kept extends Row>(test: (row: Row, id: Id) => row is Kept): Query<State, Kept, Id>
  where(test: (row: Row, id: Id) => unknown): Query<State, Row, Id>
  /** Replaces each row with `transform` of it. O(log n). */
  select<Out>(transform: (row: Row, id: Id) => Out): Query<State, Out, Id>
  /** Sorts by the first key, then by the next. Ties keep their order. O(log n). */
  orderBy(...keys: SortKey<Row, Id>[]): Query<State, Row, Id>
  /** The first `count` rows. O(log n). */
  limit(count: number): Query<State, Row, Id>
  /** All but the first `count` rows. O(log n). */
  offset(count: number): Query<State, Row, Id>
  /**
   * Combines each row with the row of `other` whose id it names, or with `undefined`. Rows are
   * combined as they are read, so it costs O(log n) however many rows name the one that changed.
   */
  leftJoin<OtherState, Other, OtherId, Out>(
    other: Query<OtherState, Other, OtherId>,
    idOf: (row: Row, id: Id) => NoInfer<OtherId> | null | undefined,
    combine: (row: Row, other: Other | undefined) => Out,
  ): Query<State & OtherState, Out, Id>
  /**
   * As `leftJoin`, without the rows that name no row of `other`. O(log n), and as much for each row
   * that names a row of `other` which came or went.
   */
  join<OtherState, Other, OtherId, Out>(
    other: Query<OtherState, Other, OtherId>,
    idOf: (row: Row, id: Id) => NoInfer<OtherId> | null | undefined,
    combine: (row: Row, other: Other) => Out,
  ): Query<State & OtherState, Out, Id>
  /**
   * For each row in order, the rows of `other` that name it, in their order and under their ids.
   * O(log n), also where a row moves with all its children.
   */
  joinMany<OtherState, Other, OtherId, Out>(
    other: Query<OtherState, Other, OtherId>,
    parentIdOf: (other: Other, id: OtherId) => Id | null | undefined,
    combine: (row: Row, other: Other) => Out,
  ): Query<State & OtherState, Out, OtherId>
  /** Keeps the rows that some row of `other` names. O(log n). */
  whereExists<OtherState, Other, OtherId>(
    other: Query<OtherState, Other, OtherId>,
    parentIdOf: (other: Other, id: OtherId) => Id | null | undefined,
  ): Query<State & OtherState, Row, Id>
  /** Keeps the rows that no row of `other` names. O(log n). */
  whereNotExists<OtherState, Other, OtherId>(
    other: Query<OtherState, Other, OtherId>,
    parentIdOf: (other: Other, id: OtherId) => Id | null | undefined,
  ): Query<State & OtherState, Row, Id>
  /**
   * One row `{ key, ...aggregates }` for each key, with the key as its id. The groups come in the
   * order of their first rows. O(log n).
   */
  groupBy<Key, Named extends Aggregators<Row, Id>>(
    keyOf: (row: Row, id: Id) => Key,
    aggregates: Named,
  ): Query<State, Group<Key, Named>, Key>
  /** The first row of each key, with the key as its id. O(log n). */
  distinct<Key>(keyOf: (row: Row, id: Id) => Key): Query<State, Row, Key>
  /**
   * These rows, then those of `other` with new ids. An id that both have keeps its place here, and
   * takes the row of `other`. O(log n).
   */
  union<OtherState, Other>(
    other: Query<OtherState, Other, Id>,
  ): Query<State & OtherState, Row | Other, Id>
  /** A selector for `count` rows from index `start` on, as an array. O(count + log n). */
  window(start: number, count: number): (state: State) => readonly Row[]
  /** A selector for one object of totals over all rows. O(log n). */
  aggregate<Named extends Aggregators<Row, Id>>(aggregates: Named): (state: State) => Totals<Named>
  /** A selector for the rows split by a key, each part a result of its own. O(log n). */
  partitionBy<Key>(keyOf: (row: Row, id: Id) => Key): (state: State) => Partitions<Key, Row, Id>
}
