import { defaultEquals, isValueObject } from '../core/hash.js'
import type { DiffVisitor } from '../core/keyed.js'
import { InvalidKeyError } from '../core/errors.js'
import { familyOf, NONE } from '../core/protocol.js'

type Equals = (a: unknown, b: unknown) => boolean

interface Keyed extends Iterable<unknown> {
  readonly size: number
  adopt(other: unknown): Keyed
  compareWith(other: Keyed, visit: DiffVisitor): boolean
}

/** Pairs off the elements that two maps or sets do not have in common by the receiver's rules. */
function sameKeyed(a: Keyed, b: Keyed, equals: Equals): boolean {
  if (a.size !== b.size) return false
  let mine: unknown[] = []
  let theirs: unknown[] = []
  try {
    const adopted = a.adopt(b)
    if (adopted.size !== b.size) return false
    const differs = a.compareWith(adopted, (key, before, after, theirKey) => {
      if (before === NONE) theirs.push([key, after])
      else if (after === NONE) mine.push([key, before])
      // Keys that tie may still differ, in a field that the order or equality leaves out.
      else if (!defaultEquals(key, theirKey) && !equals(key, theirKey)) return true
      else return familyOf(a) === 'map' && !equals(before, after)
    })
    if (differs) return false
  } catch (error) {
    if (!(error instanceof InvalidKeyError)) throw error
    mine = [...a]
    theirs = [...b]
  }
  return mine.every((element) => {
    const index = theirs.findIndex((other) => equals(element, other))
    return index >= 0 && theirs.splice(index, 1)
  })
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
  const family = familyOf(a)
  if (family === undefined && familyOf(b) === undefined) return undefined
  // `expect.any(Object)` and its kin belong to the runner.
  if ([a, b].some((side) => typeof Object(side).asymmetricMatch === 'function')) return undefined
  if (family !== familyOf(b)) return false
  const runner = this as
    { equals?: (a: unknown, b: unknown, testers: unknown) => boolean } | undefined
  const equals: Equals = (x, y) => runner?.equals?.(x, y, testers) ?? defaultEquals(x, y)
  if (family === 'map' || family === 'set') return sameKeyed(a as Keyed, b as Keyed, equals)
  if (isValueObject(a) && a.equals(b)) return true
  // A graph's JSON does not say which way its edges lead.
  if (Object(a).directed !== Object(b).directed) return false
  const [mine, theirs] = [a, b].map((side) => (side as { toJSON(): unknown }).toJSON())
  return equals(mine, theirs)
}
