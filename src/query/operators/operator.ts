import { remembering, type Remembered } from '../../state/derive/remember.js'
import type { Rows } from '../rows/rows.js'

export type Operator<Row, Id, Out, OutId = Id> = (input: Rows<Row, Id>) => Rows<Out, OutId>

/** A screen that shows the present beside two other versions gets a steady answer for each. */
const STATES_REMEMBERED = 3

/** One step of a query: a function of one or two inputs, which starts from its last call. */
export function step<Input, Output, Other = void>(
  compute: (
    input: Input,
    other: Other,
    last: Remembered<Input, Other, Output> | undefined,
  ) => Output,
): (input: Input, other: Other) => Output {
  return remembering(STATES_REMEMBERED, compute)
}
