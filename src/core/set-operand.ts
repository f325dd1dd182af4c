import { refuse } from './checks.js'
import type { SetLike, SetOperand } from './set.js'

/** Immutable.js's lists and stacks have `size`, `has` and `keys` too, which speak of indices. */
const IMMUTABLE_INDEXED = '@@__IMMUTABLE_INDEXED__@@'

function isSetLike<T>(operand: SetOperand<T>): operand is SetLike<T> {
  const { size, has, keys } = (operand ?? {}) as Partial<SetLike<T>>
  if (typeof size !== 'number' || typeof has !== 'function' || typeof keys !== 'function') {
    return false
  }
  return !(IMMUTABLE_INDEXED in operand)
}

function isIterable<T>(operand: SetOperand<T>): operand is Iterable<T> {
  return typeof (operand as Iterable<T> | undefined)?.[Symbol.iterator] === 'function'
}

/** The elements of an operand. A set-like's `keys()` need only be an iterator, as in ES2025. */
export function elementsOf<T>(operand: SetOperand<T>): Iterable<T> {
  if (isSetLike(operand)) return { [Symbol.iterator]: () => operand.keys() }
  return isIterable(operand) ? operand : refuse('other', 'iterable or set-like', operand)
}

/**
 * Whether to ask an operand about our elements instead of listing its own. ES2025 does so when the
 * operand is no smaller, which lets a bare set-like be endless. A real collection is always listed,
 * so that the receiver's rules decide what is equal.
 */
export function answersByLookup<T>(operand: SetOperand<T>, size: number): operand is SetLike<T> {
  return (
    isSetLike(operand) &&
    operand.size >= size &&
    (!isIterable(operand) || operand.size === Infinity)
  )
}
