import { step } from '../operators/operator.js'
import { haveSameElements } from '../rows/keep-same.js'
import type { Rows } from '../rows/rows.js'

export function windows<Row, Id>(
  start: number,
  count: number,
): (rows: Rows<Row, Id>) => readonly Row[] {
  return step<Rows<Row, Id>, readonly Row[]>((rows, _, last) => {
    const end = Math.min(start + count, rows.size)
    const window = start < end ? rows.slice(start, end).map(({ row }) => row) : []
    return last && haveSameElements(last.output, window) ? last.output : window
  })
}
