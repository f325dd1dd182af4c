// Many comparers that sort an array well do not answer 0 for a tie:
//
//     (a, b) => (a.date > b.date ? 1 : -1)                      -1 both ways round
//     (a, b) => (a.due == null ? 1 : b.due == null ? -1 : …)    1 both ways round, for two nulls
//     (a, b) => (a.due ?? Infinity) - (b.due ?? Infinity)       NaN, for two nulls
//
// Others answer 0 for what is no tie, and tell the order only when asked the other way round:
//
//     (a, b) => (a.date < b.date ? -1 : 0)
//
// An index must find each row again, so it has to know a tie when it meets one.

import { checkOrder, compareNatural, reversed, type Comparator } from '../../core/order.js'

/** Orders two keys, and answers `ifTied` for a tie. */
export type KeyOrder = (a: unknown, b: unknown, ifTied: number) => number

/** The order of a comparer that is consistent but for its ties. It asks once or twice, as a rule. */
export function keyOrderOf(compare: Comparator<unknown>): KeyOrder {
  if (compare === compareNatural || compare === reversed()) {
    return (a, b, ifTied) => compare(a, b) || ifTied
  }
  const isUnbounded = (key: unknown): boolean => Number.isNaN(compare(key, key))
  return (a, b, ifTied) => {
    const answer = compare(a, b)
    // Between such a key and an ordinary one, NaN means a missing field, and is refused.
    if (Number.isNaN(answer) && isUnbounded(a) && isUnbounded(b)) return ifTied
    const order = checkOrder(answer, a, b)
    if (order === 0) return -compare(b, a) || ifTied
    // Where a tie would give the same result, it does not matter whether this is one.
    if (Math.sign(order) === Math.sign(ifTied)) return order
    return Math.sign(compare(b, a)) === Math.sign(order) ? ifTied : order
  }
}
