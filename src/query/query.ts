// Checks the arguments of each operator, and chains its step to those before it.

import { checkCount, checkFunction, refuse } from '../core/checks.js'
import type { Diffable, KeyOf, ValueOf } from '../state/diffable.js'
import { createTotaller, type Fields, type Group, type Totals } from './aggregates/aggregator.js'
import { totals } from './endings/aggregate.js'
import { partitions } from './endings/partitions.js'
import { results } from './endings/result.js'
import { windows } from './endings/window.js'
import { joinMany } from './operators/join-many.js'
import { join } from './operators/join.js'
import { leftJoin } from './operators/left-join.js'
import { orderBy } from './operators/order-by.js'
import { part } from './operators/part.js'
import { distinct, perGroup } from './operators/per-group.js'
import { select } from './operators/select.js'
import { sourceRows } from './operators/source.js'
import { union } from './operators/union.js'
import { whereExists } from './operators/where-exists.js'
import { where } from './operators/where.js'
import type { Rows } from './rows/rows.js'
import type { Query, QueryOperators } from './types.js'

/** All the steps of a query. It keeps no state, only what its steps remember of the tables in it. */
type Plan<State, Row, Id> = (state: State) => Rows<Row, Id>

const PLAN: unique symbol = /* @__PURE__ */ Symbol.for('perdure.plan')

function planOf<State, Row, Id>(
  other: Query<State, Row, Id> & { readonly [PLAN]?: Plan<State, Row, Id> },
): Plan<State, Row, Id> {
  return other?.[PLAN] ?? refuse('other', 'a query', other)
}

function createQuery<State, Row, Id>(plan: Plan<State, Row, Id>): Query<State, Row, Id> {
  function end<Output>(ending: (rows: Rows<Row, Id>) => Output): (state: State) => Output {
    return (state) => ending(plan(state))
  }

  function then<Out, OutId>(operator: (rows: Rows<Row, Id>) => Rows<Out, OutId>) {
    return createQuery(end(operator))
  }

  function beside<OtherState, Other, OtherId, Out, OutId>(
    other: Query<OtherState, Other, OtherId>,
    operator: (rows: Rows<Row, Id>, others: Rows<Other, OtherId>) => Rows<Out, OutId>,
  ) {
    const otherPlan = planOf(other)
    return createQuery((state: State & OtherState) => operator(plan(state), otherPlan(state)))
  }

  const operators: QueryOperators<State, Row, Id> = {
    where: (test: (row: Row, id: Id) => unknown) => then(where(checkFunction('test', test))),
    select: (transform) => then(select(checkFunction('transform', transform))),
    orderBy: (...keys) => then(orderBy(keys)),
    limit: (count) => then(part(0, checkCount('count', count))),
    offset: (count) => then(part(checkCount('count', count), Infinity)),
    leftJoin(other, idOf, combine) {
      checkFunction('idOf', idOf)
      checkFunction('combine', combine)
      return beside(
        other,
        leftJoin(idOf, (row, parent) => combine(row, parent?.row)),
      )
    },
    join: (other, idOf, combine) =>
      beside(other, join(checkFunction('idOf', idOf), checkFunction('combine', combine))),
    joinMany(other, parentIdOf, combine) {
      checkFunction('parentIdOf', parentIdOf)
      return beside(other, joinMany(parentIdOf, checkFunction('combine', combine)))
    },
    whereExists: (other, parentIdOf) =>
      beside(other, whereExists(checkFunction('parentIdOf', parentIdOf), true)),
    whereNotExists: (other, parentIdOf) =>
      beside(other, whereExists(checkFunction('parentIdOf', parentIdOf), false)),
    groupBy(keyOf, aggregates) {
      type Key = ReturnType<typeof keyOf>
      type Out = Group<Key, typeof aggregates>
      checkFunction('keyOf', keyOf)
      const totaller = createTotaller(aggregates)
      if (Object.hasOwn(aggregates, 'key'))
        refuse('an aggregate of groupBy', 'other than "key"', 'key')
      const rowOf = (members: Parameters<typeof totaller>[0], key: unknown, older?: Fields) =>
        totaller(members, { key }, older) as Out
      return then(perGroup(keyOf, rowOf))
    },
    distinct: (keyOf) => then(distinct(checkFunction('keyOf', keyOf))),
    union: <OtherState, Other>(other: Query<OtherState, Other, Id>) =>
      beside(other, union<Row | Other, Id>()),
    window: (start, count) => end(windows(checkCount('start', start), checkCount('count', count))),
    aggregate(aggregates) {
      const totalsOf = totals(aggregates)
      return end((rows) => totalsOf(rows) as Totals<typeof aggregates>)
    },
    partitionBy: (keyOf) => end(partitions(checkFunction('keyOf', keyOf))),
  }
  return Object.assign(end(results<Row, Id>()), operators, { [PLAN]: plan })
}

/**
 * Starts a query from the table or persistent map that `selector` picks out of a state. A map's
 * values are the rows, and its keys their ids. O(n) at the first call, then O(log n) for each change.
 */
export function from<State, Source extends Diffable<unknown, unknown>>(
  selector: (state: State) => Source,
): Query<State, ValueOf<Source>, KeyOf<Source>> {
  checkFunction('selector', selector)
  const rowsOf = sourceRows()
  return createQuery(
    (state: State) => rowsOf(selector(state)) as Rows<ValueOf<Source>, KeyOf<Source>>,
  )
}
