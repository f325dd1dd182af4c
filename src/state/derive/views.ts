import { checkFunction, checkOptions, refuse } from '../../core/checks.js'
import type { Equality } from '../../core/equality.js'
import type { PersistentMap } from '../../core/map.js'
import { NONE } from '../../core/protocol.js'
import { HashMap, OrderedMap } from '../../collections/hashed/index.js'
import type { SortedMap } from '../../collections/sorted/map.js'
import type { Trie } from '../../collections/trie/index.js'
import type { Diffable, KeyOf } from '../diffable.js'
import type { Step } from '../step.js'
import { applyWrites, checkSource, isCompatible, isTable, stepsBetween } from './sources.js'
import type { Source, Write } from './sources.js'

type Callback = (value: unknown, key: unknown) => unknown

/**
 * A selector that remembers its last source and result. `start` gives a result afresh, for a first
 * source or one of another kind, and `advance` carries a result over the steps to the next source.
 */
function remembering<Result>(
  start: (source: Source) => Result,
  advance: (result: Result, steps: Step[], source: Source) => Result,
): (source: unknown) => never {
  let last: { readonly source: Source; readonly result: Result } | undefined
  return (given) => {
    const previous = last
    if (previous && previous.source === given) return previous.result as never
    const source = checkSource(given)
    const result =
      previous && isCompatible(previous.source, source)
        ? advance(previous.result, stepsBetween(previous.source, source), source)
        : start(source)
    // Only now, so that a callback that throws leaves the last pair as it was.
    last = { source, result }
    return result as never
  }
}

const stepsFromEmpty = (source: Source): Step[] => stepsBetween(source.clear(), source)
const onlyMoved = (step: Step): boolean => Object.is(step.before, step.after)

/** What `deriveMap` gives for a source: a map of its kind, or an `OrderedMap` by id for a table. */
export type MappedView<From, W> = From extends { ids(): unknown }
  ? OrderedMap<KeyOf<From>, W>
  : From extends { floor(key: never): unknown }
    ? SortedMap<KeyOf<From>, W>
    : From extends { withPrefix(prefix: string): unknown }
      ? Trie<W>
      : PersistentMap<KeyOf<From>, W>

/**
 * Makes a selector that gives `transform` of each value: for a map as its `map` would, and for a
 * table as an `OrderedMap` by id. After d changes it costs O(d log n), and d calls at most.
 */
export function deriveMap<V, W, K = unknown>(
  transform: (value: V, key: K) => W,
): <From extends Diffable<K, V>>(source: From) => MappedView<From, W> {
  const convert = checkFunction('transform', transform as Callback)
  const advance = (result: Source, steps: Step[], source: Source): Source =>
    applyWrites(
      result,
      steps.map((step): Write => {
        const { key, after, moved } = step
        if (after === NONE) return step
        return { key, after: onlyMoved(step) ? result.get(key) : convert(after, key), moved }
      }),
      source,
    )
  const start = (source: Source): Source =>
    isTable(source)
      ? advance(
          OrderedMap.empty({ equality: source.rules.equality }),
          stepsFromEmpty(source),
          source,
        )
      : (source as PersistentMap<unknown, unknown>).map(convert)
  return remembering(start, advance)
}

/**
 * Makes a selector that gives what a map's or table's `filter` would. After d changes it costs
 * O(d log n), and d calls at most.
 */
export function deriveFilter<V, K = unknown>(
  test: (value: V, key: K) => unknown,
): <From extends Diffable<K, V>>(source: From) => From {
  const passes = checkFunction('test', test as Callback)
  return remembering(
    (source) => source.filter(passes),
    (result, steps, source) =>
      applyWrites(
        result,
        steps.map((step): Write => {
          const { key, after, moved } = step
          const stays = after !== NONE && (onlyMoved(step) ? result.has(key) : passes(after, key))
          return stays ? step : { key, after: NONE, moved }
        }),
        source,
      ),
  )
}

/**
 * Makes a selector that splits a map or table by `keyOf`. Each group is a collection like the
 * source, and none is empty. After d changes it costs O(d log n), and 2d calls at most.
 */
export function deriveGroups<V, Group, K = unknown>(
  keyOf: (value: V, key: K) => Group,
  options?: { readonly equality?: Equality<NoInfer<Group>> },
): <From extends Diffable<K, V>>(source: From) => HashMap<Group, From> {
  const groupOf = checkFunction('keyOf', keyOf as Callback)
  const equality = checkOptions(options).equality as Equality<unknown> | undefined
  const noGroups = HashMap.empty<unknown, Source>({ equality })
  const advance = (groups: typeof noGroups, steps: Step[], source: Source): typeof noGroups => {
    const writesByGroup = HashMap.empty<unknown, Write[]>({ equality }).transient()
    const writesTo = (value: unknown, key: unknown): Write[] => {
      const group = groupOf(value, key)
      const writes = writesByGroup.get(group) ?? []
      if (writes.length === 0) writesByGroup.set(group, writes)
      return writes
    }
    for (const step of steps) {
      const { key, before, after, moved } = step
      const joined = after === NONE ? undefined : writesTo(after, key)
      joined?.push(step)
      const left = before === NONE ? undefined : writesTo(before, key)
      if (left !== joined) left?.push({ key, after: NONE, moved })
    }
    const empty = source.clear()
    return groups.withMutations((builder) => {
      for (const [group, writes] of writesByGroup) {
        const members = applyWrites(groups.get(group) ?? empty, writes, source)
        if (members.size === 0) builder.delete(group)
        else builder.set(group, members)
      }
    })
  }
  return remembering((source) => advance(noGroups, stepsFromEmpty(source), source), advance)
}

/** A total that entries can enter and leave in any order. Neither function may alter a total. */
export interface Fold<K, V, Total> {
  /** The total of no entries. */
  readonly initial: Total
  readonly add: (total: Total, value: V, key: K) => Total
  /** The inverse of `add`. */
  readonly remove: (total: Total, value: V, key: K) => Total
}

/**
 * Makes a selector for a total over a map or table. After d changes it costs O(d log n): it removes
 * the old values, then adds the new. For a total with no inverse, or a sum of fractions that must
 * not drift, see `deriveAggregate`.
 */
export function deriveFold<V, Total, K = unknown>(
  fold: Fold<K, V, Total>,
): (source: Diffable<K, V>) => Total {
  const { initial, add, remove } = Object(fold) as Fold<unknown, unknown, Total>
  checkFunction('add', add)
  checkFunction('remove', remove)
  if (!('initial' in fold)) refuse('initial', 'given', initial)
  return remembering(
    (source) => source.reduce(add, initial),
    (total, steps, source) => {
      if (source.size === 0) return initial
      const changes = steps.filter((step) => !onlyMoved(step))
      for (const { key, before } of changes) if (before !== NONE) total = remove(total, before, key)
      for (const { key, after } of changes) if (after !== NONE) total = add(total, after, key)
      return total
    },
  )
}
