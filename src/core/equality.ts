import { checkFunction } from './checks.js'
import { defaultEquals, defaultHash } from './hash.js'

/** Says which keys are the same. Equal keys must have the same hash, which may be any number. */
export interface Equality<T> {
  readonly hash: (value: T) => number
  readonly equals: (a: T, b: T) => boolean
}

/** An equality as the hash trie runs it. */
export interface CheckedEquality extends Equality<unknown> {
  /**
   * A text that is the same for equal keys. The trie parts keys with one hash by their labels, so
   * only those that share the label too are scanned.
   */
  readonly label: (value: unknown) => string
}

/** Holds the `label` of an equality that the library made. */
export const LABEL: unique symbol = /* @__PURE__ */ Symbol.for('perdure.label')

/** Tells apart all primitives but symbols, and no objects. */
export function defaultLabel(value: unknown): string {
  return Object(value) === value ? '' : typeof value + String(value)
}

export function checkEquality(equality: Equality<unknown> | undefined): CheckedEquality {
  if (equality === undefined) {
    return { hash: defaultHash, equals: defaultEquals, label: defaultLabel }
  }
  const hash = checkFunction('equality.hash', equality?.hash).bind(equality)
  return {
    // A user's hash may be a fraction, too wide for 32 bits, or poor in the low ones.
    hash: (value) => defaultHash(hash(value)),
    equals: checkFunction('equality.equals', equality.equals).bind(equality),
    label: (equality as { [LABEL]?: CheckedEquality['label'] })[LABEL] ?? (() => ''),
  }
}

/**
 * Calls two values equal when `keyOf` gives equal keys for them, by the default equality unless
 * another is given. Make it once: collections share nodes only under the same equality object. O(1).
 */
export function byKey<T, K = unknown>(keyOf: (value: T) => K, equality?: Equality<K>): Equality<T> {
  checkFunction('keyOf', keyOf)
  const { hash, equals, label } = checkEquality(equality as Equality<unknown> | undefined)
  return {
    hash: (value) => hash(keyOf(value)),
    equals: (a, b) => equals(keyOf(a), keyOf(b)),
    [LABEL]: (value: T) => label(keyOf(value)),
  } as Equality<T>
}
