import { createTotaller, type Aggregators, type Fields } from '../aggregates/aggregator.js'
import { step } from '../operators/operator.js'
import { where } from '../operators/where.js'
import type { Rows } from '../rows/rows.js'
import { isStored } from '../rows/stored.js'
import type { Tree } from '../rows/tree.js'

export function totals<Row, Id>(aggregates: Aggregators<Row, Id>): (rows: Rows<Row, Id>) => Fields {
  const totaller = createTotaller(aggregates)
  const totalsOf = step<Tree<Row, Id>, Fields>((tree, _, last) => totaller(tree, {}, last?.output))
  const stored = where<Row, Id>(() => true)
  return (rows) => totalsOf((isStored(rows) ? rows : stored(rows)).tree)
}
