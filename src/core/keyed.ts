// The primitives that every map and set supplies, and that the shared base classes build on.
// To these primitives a set is a map whose values are its keys.

import { checkOptionalFunction, type OnDuplicate } from './checks.js'
import { InvalidKeyError, KeyExistsError } from './errors.js'
import { compareNatural } from './order.js'
import { familyOf, NONE } from './protocol.js'

/**
 * Chooses what a write stores. It gets the stored value or `NONE`, then the write's own value and
 * key. Answering `NONE` leaves no entry, and answering `stored` changes nothing. It runs before any
 * node is touched, so it may throw.
 */
export type Decide = (stored: unknown, value: unknown, key: unknown) => unknown

/** A callback on an entry. */
export type Visit = (value: unknown, key: unknown) => unknown

/** Stores the value only where the key is new. */
export const keepStored: Decide = (stored, value) => (stored === NONE ? value : stored)

/** Stores the value, and throws unless the key is new. */
export const refuseStored: Decide = (stored, value, key) => {
  if (stored !== NONE) throw new KeyExistsError(key)
  return value
}

/** How a write carries out `onDuplicate`. With no `Decide`, a write stores its own value. */
export function decideDuplicate(onDuplicate: OnDuplicate): Decide | undefined {
  return onDuplicate === 'keep' ? keepStored : onDuplicate === 'throw' ? refuseStored : undefined
}

/**
 * One operation of the algebra (union, intersection or a difference), as what to do with each kind
 * of key. "Mine" is the receiver of the call, and "theirs" its argument. An engine's `merge` carries
 * out any plan.
 */
export interface MergePlan {
  /** Whether keys that only the receiver has stay. */
  readonly onlyMine: boolean
  /** Whether keys that only the argument has come in. */
  readonly onlyTheirs: boolean
  /** The value for a key that both have, stored under the receiver's key. Unset, the key goes. */
  readonly both: ((mine: unknown, theirs: unknown, key: unknown) => unknown) | undefined
  /** False when `both` is a user's, and must be called inside shared subtrees too. */
  readonly skipsShared: boolean
}

export const pickMine = (mine: unknown): unknown => mine
export const pickTheirs = (_mine: unknown, theirs: unknown): unknown => theirs

/** The plan of a set's `union`. An element that both have stays as the receiver has it. */
export const UNION: MergePlan = {
  onlyMine: true,
  onlyTheirs: true,
  both: pickMine,
  skipsShared: true,
}

/** The plan of a map's `union`. A key that both have takes the argument's value. */
export const OVERWRITING_UNION: MergePlan = {
  onlyMine: true,
  onlyTheirs: true,
  both: pickTheirs,
  skipsShared: true,
}

export const INTERSECTION: MergePlan = {
  onlyMine: false,
  onlyTheirs: false,
  both: pickMine,
  skipsShared: true,
}

export const DIFFERENCE: MergePlan = {
  onlyMine: true,
  onlyTheirs: false,
  both: undefined,
  skipsShared: true,
}

export const SYMMETRIC_DIFFERENCE: MergePlan = {
  onlyMine: true,
  onlyTheirs: true,
  both: undefined,
  skipsShared: true,
}

/** The plan, but with a user's `combine`, if there is one, for the keys that both have. */
export function withCombine(plan: MergePlan, combine: MergePlan['both']): MergePlan {
  const both = checkOptionalFunction('combine', combine)
  return both ? { ...plan, both, skipsShared: false } : plan
}

/**
 * Hears of each entry whose value or stored key is not identical in two versions, with `NONE` for
 * a missing side. `key` is the older version's where it has one, and `newKey` the newer version's.
 * A truthy answer stops the walk.
 */
export type DiffVisitor = (
  key: unknown,
  before: unknown,
  after: unknown,
  newKey: unknown,
) => unknown

/** The options that run a user's code on keys, as the `rules` of every kind name them. */
const KEY_CALLBACKS = ['equality', 'valueEquality', 'copy', 'order']

/** Whether `self` has a callback that the keys of `other` never had to suit. */
function hasOtherCallbacks(self: object, other: unknown): boolean {
  const [mine, theirs] = [self, other].map((side) => Object(Object(side).rules))
  return KEY_CALLBACKS.some(
    (name) => ![undefined, compareNatural, theirs[name]].includes(mine[name]),
  )
}

/** The body of `equals` for maps and sets. `differs` runs only on one of the same family and size. */
export function equalsKeyed(
  self: { readonly size: number },
  other: unknown,
  differs: () => boolean,
): boolean {
  if (self === other) return true
  if (familyOf(other) !== familyOf(self) || (other as typeof self).size !== self.size) return false
  try {
    return !differs()
  } catch (error) {
    // A key that the receiver cannot place is not one of its keys.
    if (error instanceof InvalidKeyError) return false
    // A limit on the stack or on a file's cost was reached, which says nothing of the keys.
    if (error instanceof RangeError) throw error
    if (hasOtherCallbacks(self, other)) return false
    throw error
  }
}
