import { isPlainObject } from '../../core/built-ins.js'
import { checkFunction, checkOptions, refuse } from '../../core/checks.js'
import type { Equality } from '../../core/equality.js'
import type { PersistentMap } from '../../core/map.js'
import { NONE } from '../../core/protocol.js'
import { HashMap, OrderedMap } from '../../collections/hashed/index.js'
import type { SortedMap } from '../../collections/sorted/map.js'
import type { Trie } from '../../collections/trie/index.js'
import type { Diffable, KeyOf } from '../diffable.js'
import type { Step } from '../step.js'
import { mostToFollow, remembering } from './remember.js'
import { applyWrites, checkSource, isCompatible, isTable, stepsBetween } from './sources.js'
import type { Source, Write } from './sources.js'

type Callback = (value: unknown, key: unknown) => unknown

/**
 * A selector that remembers its last source and result. `start` gives a result afresh, for a first
 * source or one of another kind, and `advance` carries a result over the steps to the next source.
 */
function view<Result>(
  start: (source: Source) => Result,
  advance: (result: Result, steps: Step[], source: Source) => Result,
): (source: unknown) => Result {
  return remembering<unknown, Result>(1, (given, _, last) => {
    const source = checkSource(given)
    if (!last || !isCompatible(last.input, source)) return start(source)
    return advance(last.output, stepsBetween(checkSource(last.input), source), source)
  })
}

const isMost = (steps: Step[], source: Source): boolean => steps.length > mostToFollow(source.size)

/** `fresh`, unless `older` has just the same entries in the same order. */
function keepSame(older: Source | undefined, fresh: Source): Source {
  return older?.size === fresh.size && stepsBetween(older, fresh).length === 0 ? older : fresh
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
  const select = view(start, advance)
  return <From>(source: From) => select(source) as MappedView<From, W>
}

/**
 * Makes a selector that gives what a map's or table's `filter` would. After d changes it costs
 * O(d log n), and d calls at most. Where most entries changed, it starts afresh.
 */
export function deriveFilter<V, K = unknown>(
  test: (value: V, key: K) => unknown,
): <From extends Diffable<K, V>>(source: From) => From {
  const passes = checkFunction('test', test as Callback)
  const select = view(
    (source) => source.filter(passes),
    (result, steps, source) => {
      if (isMost(steps, source)) return keepSame(result, source.filter(passes))
      const stays = (step: Step): unknown =>
        step.after !== NONE &&
        (onlyMoved(step) ? result.has(step.key) : passes(step.after, step.key))
      const writes = steps.map((step): Write => (stays(step) ? step : { ...step, after: NONE }))
      return applyWrites(result, writes, source)
    },
  )
  return <From>(source: From) => select(source) as From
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
  const start = (source: Source): typeof noGroups =>
    advance(noGroups, stepsFromEmpty(source), source)
  const select = view(start, (groups, steps, source) => {
    if (!isMost(steps, source)) return advance(groups, steps, source)
    const fresh = start(source)
    // Written over the old groups, so that whatever is as before stays the same object.
    return groups.intersection(fresh).union(fresh, keepSame)
  })
  return <From>(source: From) => select(source) as HashMap<Group, From>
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
  const start = (source: Source): Total => source.reduce(add, initial)
  return view(start, (older, steps, source) => {
    if (source.size === 0) return initial
    const changes = steps.filter((step) => !onlyMoved(step))
    if (isMost(changes, source)) return start(source)
    const leavers = changes.filter(({ before }) => before !== NONE)
    let total = older
    for (const { key, before } of leavers) total = remove(total, before, key)
    for (const { key, after } of changes) if (after !== NONE) total = add(total, after, key)
    // Arithmetic has no inverse for NaN or an infinity: taking one out leaves NaN behind.
    const isSpoilt =
      holdsNumber(total, Number.isNaN) &&
      leavers.some(({ key, before }) => holdsNumber(add(initial, before, key), isNotFinite))
    return isSpoilt ? start(source) : total
  })
}

const isNotFinite = (number: number): boolean => !Number.isFinite(number)

/** Whether a total is a number that passes the test, or has one in its arrays and plain objects. */
function holdsNumber(total: unknown, test: (number: number) => boolean, depth = 2): boolean {
  if (typeof total === 'number') return test(total)
  if (depth === 0 || !(Array.isArray(total) || isPlainObject(total))) return false
  return Object.values(total).some((part) => holdsNumber(part, test, depth - 1))
}
