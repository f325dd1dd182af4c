import { defaultEquals, isValueObject } from '../core/hash.js'
import type { DiffVisitor } from '../core/keyed.js'
import { familyOf, NONE } from '../core/protocol.js'
import { plainFormOf, type Collection } from '../inspect/contents.js'
import { descriptionOf } from '../state/kinds.js'
import { hasCode } from './error-codes.js'

type Equals = (a: unknown, b: unknown) => boolean

/** The two ways to compare what collections hold. */
interface Comparison {
  /** The test runner's deep equality. */
  readonly equals: Equals
  /** The same, but it also accepts keys that no collection would tell apart, such as 0 and -0. */
  readonly sameKey: Equals
}

interface Keyed extends Collection {
  adopt(other: unknown): Keyed
  compareWith(other: Keyed, visit: DiffVisitor): boolean
}

function isKeyed(value: unknown): value is Keyed {
  const family = familyOf(value)
  return family === 'map' || family === 'set'
}

/** Whether each element has an equal of its own on the other side. O(n²). */
function pairOff(mine: unknown[], theirs: unknown[], equals: Equals): boolean {
  const unpaired = [...theirs]
  for (const element of mine) {
    const index = unpaired.findIndex((other) => equals(element, other))
    if (index < 0) return false
    unpaired.splice(index, 1)
  }
  return true
}

/** Lets `a` match the keys by its own rules, and pairs off only those that are left over. */
function sameByKeys(a: Keyed, b: Keyed, { equals, sameKey }: Comparison): boolean {
  const adopted = a.adopt(b)
  if (adopted.size !== b.size) return false
  const isMap = familyOf(a) === 'map'
  const mine: unknown[] = []
  const theirs: unknown[] = []
  const differs = a.compareWith(adopted, (key, before, after, theirKey) => {
    if (before === NONE) theirs.push([key, after])
    else if (after === NONE) mine.push([key, before])
    // Keys that tie may still differ, in a field that the order or equality leaves out.
    else return !sameKey(key, theirKey) || (isMap && !equals(before, after))
  })
  return !differs && pairOff(mine, theirs, equals)
}

function sameKeyed(a: Keyed, b: Keyed, comparison: Comparison): boolean {
  if (a.size !== b.size) return false
  try {
    return sameByKeys(a, b, comparison)
  } catch (error) {
    // `a` cannot hold what `b` does: a key outside its order, or a value twice in a bimap.
    if (!hasCode(error, 'INVALID_KEY') && !hasCode(error, 'KEY_EXISTS')) throw error
    return pairOff(a.toArray(), b.toArray(), comparison.equals)
  }
}

const asMapOrItself = (collection: Collection): object =>
  descriptionOf(collection)?.asMap?.(collection) ?? collection

function sameContents(a: Collection, b: Collection, comparison: Comparison): boolean {
  const [mine, theirs] = [a, b].map(asMapOrItself)
  if (isKeyed(mine) && isKeyed(theirs)) return sameKeyed(mine, theirs, comparison)
  if (isValueObject(a) && a.equals(b)) return true
  return comparison.equals(plainFormOf(a), plainFormOf(b))
}

/** Of two collections with the same contents. One that promises no order fits any. */
function sameOrder(a: Collection, b: Collection, { sameKey }: Comparison): boolean {
  if (!descriptionOf(a)?.ordered || !descriptionOf(b)?.ordered) return true
  const [mine, theirs] = [a, b].map((side) =>
    familyOf(side) === 'map' ? Array.from(side, (entry) => Object(entry)[0]) : side.toArray(),
  )
  return mine.every((key, index) => sameKey(key, theirs[index]))
}

/** `expect.any(Object)` and its kin belong to the runner. */
const isMatcher = (value: unknown): boolean => typeof Object(value).asymmetricMatch === 'function'

/** Gives `undefined` for a pair that is left to the runner. */
function compareIfOurs(
  a: unknown,
  b: unknown,
  compare: (a: Collection, b: Collection) => boolean,
): boolean | undefined {
  if (familyOf(a) === undefined && familyOf(b) === undefined) return undefined
  if (isMatcher(a) || isMatcher(b)) return undefined
  return familyOf(a) === familyOf(b) && compare(a as Collection, b as Collection)
}

/** The runner is the `this` of a tester. A direct call has none, and gets `fallback`. */
function equalsOf(runner: unknown, testers: unknown, fallback: Equals): Equals {
  return (a, b) => Object(runner).equals?.(a, b, testers) ?? fallback(a, b)
}

/**
 * A tester that makes `toEqual` compare collections by contents rather than by nodes, and their
 * elements as deeply as the test runner would. It passes on values that are not collections.
 *
 * ```ts
 * expect.addEqualityTesters([collectionEquality])
 * ```
 */
export function collectionEquality(
  this: unknown,
  a: unknown,
  b: unknown,
  testers?: unknown,
): boolean | undefined {
  const equals = equalsOf(this, testers, defaultEquals)
  const sameKey: Equals = (x, y) => defaultEquals(x, y) || equals(x, y)
  return compareIfOurs(a, b, (mine, theirs) => sameContents(mine, theirs, { equals, sameKey }))
}

/**
 * A tester like `collectionEquality`, for use in its place. Where both sides promise an order, as
 * sorted and ordered maps and sets and tables do, that must agree too.
 *
 * ```ts
 * expect.addEqualityTesters([strictCollectionEquality])
 * ```
 */
export function strictCollectionEquality(
  this: unknown,
  a: unknown,
  b: unknown,
  testers?: unknown,
): boolean | undefined {
  const equals = equalsOf(
    this,
    testers,
    (x, y) => strictCollectionEquality(x, y) ?? defaultEquals(x, y),
  )
  // A nested collection's own `equals` would pass over its order.
  const sameKey: Equals = (x, y) => (!familyOf(x) && defaultEquals(x, y)) || equals(x, y)
  const comparison = { equals, sameKey }
  return compareIfOurs(
    a,
    b,
    (mine, theirs) => sameContents(mine, theirs, comparison) && sameOrder(mine, theirs, comparison),
  )
}
