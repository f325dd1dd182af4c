import { checkFunction, refuse } from '../../core/checks.js'
import { kindOf } from '../../core/protocol.js'
import type { SortedMap } from '../../collections/sorted/map.js'
import { spanOf } from '../../collections/sorted/positions.js'
import type { SortedState } from '../../collections/sorted/rules.js'
import type { SortedSet } from '../../collections/sorted/set.js'
import type { Bounds } from '../../collections/sorted/types.js'
import { nodeSize, topNode, visitParts } from '../../nodes/anatomy.js'
import type { SortedRules } from '../../nodes/engine.js'

/** A monoid, and what each entry brings to it. An fp-ts `Monoid` can be spread into one. */
export interface Aggregate<K, V, Total> {
  /** The total of no entries. */
  readonly empty: Total
  /** Joins two totals, in key order. It must be associative, and alter neither. */
  readonly concat: (left: Total, right: Total) => Total
  /** The total of one entry. A set's elements are both value and key. */
  readonly measure: (value: V, key: K) => Total
}

export function checkAggregate<K, V, Total>(
  aggregate: Aggregate<K, V, Total>,
): Aggregate<K, V, Total> {
  const { empty, concat, measure }: Aggregate<K, V, Total> = Object(aggregate)
  checkFunction('concat', concat)
  checkFunction('measure', measure)
  if (!('empty' in aggregate)) refuse('empty', 'given', empty)
  return { empty, concat, measure }
}

/** Gives the total of a sorted collection's entries, or of those within the bounds. */
export interface AggregateSelector<K, V, Total> {
  <Key extends K, Value extends V>(map: SortedMap<Key, Value>, bounds?: Bounds<NoInfer<Key>>): Total
  <T extends K & V>(set: SortedSet<T>, bounds?: Bounds<NoInfer<T>>): Total
}

/** A node whose total is being worked out. */
interface Frame<Total> {
  /** Set if the range covers all of the node, so that the total can be remembered. */
  readonly whole: object | undefined
  /** The parts in range that are still to come, last first. A child comes with its first position. */
  readonly parts: ({ child: object; offset: number } | { value: unknown; key: unknown })[]
  total: Total
}

/**
 * Makes a selector for totals over any range of a sorted map or set. It remembers a total for each
 * node while the node lives, so all versions share the work: O(n) at first, then O(log n) for each
 * query and each edit. Unlike `deriveFold`, it needs no way to take an entry out again.
 */
export function deriveAggregate<V, Total, K = unknown>(
  aggregate: Aggregate<K, V, Total>,
): AggregateSelector<K, V, Total> {
  const { empty, concat, measure } = checkAggregate(aggregate as Aggregate<unknown, unknown, Total>)
  const totals = new WeakMap<object, Total>()

  function totalWithin(top: object, start: number, end: number, rules: SortedRules): Total {
    // An unbalanced tree can be deeper than the call stack.
    const above: Frame<Total>[] = []
    let frame: Frame<Total> = { whole: undefined, parts: [{ child: top, offset: 0 }], total: empty }
    for (;;) {
      const part = frame.parts.pop()
      if (!part) {
        const { whole, total } = frame
        if (whole) totals.set(whole, total)
        if (above.length === 0) return total
        frame = above.pop()!
        frame.total = concat(frame.total, total)
      } else if ('key' in part) frame.total = concat(frame.total, measure(part.value, part.key))
      else {
        const { child, offset } = part
        const whole = offset >= start && offset + nodeSize(child) <= end ? child : undefined
        if (whole && totals.has(whole)) frame.total = concat(frame.total, totals.get(whole)!)
        else {
          above.push(frame)
          frame = { whole, parts: partsWithin(child, offset, start, end, rules), total: empty }
        }
      }
    }
  }

  return (source: unknown, bounds?: Bounds<unknown>) => {
    if (!/^Sorted(Map|Set)$/.test(kindOf(source) ?? '')) {
      refuse('source', 'a SortedMap or SortedSet', source)
    }
    const { root, rules, size } = source as SortedState
    const [start, end] = spanOf(source as SortedState, bounds)
    if (start === end) return empty
    const top = topNode(root, rules)!
    // The same total for the same version, even where `concat` makes a new object each time.
    if (end - start < size) return totalWithin(top, start, end, rules)
    if (!totals.has(top)) totalWithin(top, start, end, rules)
    return totals.get(top)!
  }
}

function partsWithin(
  node: object,
  offset: number,
  start: number,
  end: number,
  rules: SortedRules,
): Frame<never>['parts'] {
  const parts: Frame<never>['parts'] = []
  const visitChild = (child: object): void => {
    if (offset < end && offset + nodeSize(child) > start) parts.push({ child, offset })
    offset += nodeSize(child)
  }
  const visitEntry = (value: unknown, key: unknown): void => {
    if (offset < end && offset >= start) parts.push({ value, key })
    offset++
  }
  visitParts(node, rules, visitChild, visitEntry)
  return parts.reverse()
}
