// Reads and writes by index. As in fp-ts, a bad index gives `none`, and never throws.

import type { Vector } from '../../collections/sequence/index.js'
import { none, some, type Within } from '../shared/basics.js'
import type { Option } from '../shared/fp-ts.js'

const isBelow = (i: number, end: number): boolean => Number.isInteger(i) && i >= 0 && i < end

/** Whether no element has this index. O(1). */
export const isOutOfBound = <A>(i: number, as: Vector<A>): boolean => !isBelow(i, as.size)

/** Whether there is an element. O(1). */
export const isNonEmpty = <A>(as: Vector<A>): boolean => as.size > 0

/** The element at an index. O(log n). */
export function lookup(i: number): <A>(as: Vector<A>) => Option<A>
export function lookup<A>(i: number, as: Vector<A>): Option<A>
export function lookup<A>(i: number, as?: Vector<A>): unknown {
  if (as === undefined) return (later: Vector<A>) => lookup(i, later)
  return isBelow(i, as.size) ? some(as.get(i)) : none
}

/** The first element. O(1). */
export const head = <A>(as: Vector<A>): Option<A> => lookup(0, as)

/** The last element. O(1). */
export const last = <A>(as: Vector<A>): Option<A> => lookup(as.size - 1, as)

/** All but the first element, or `none` if there is none. O(log n). */
export const tail = <A>(as: Vector<A>): Option<Vector<A>> => (as.size > 0 ? some(as.shift()) : none)

/** All but the last element, or `none` if there is none. O(log n). */
export const init = <A>(as: Vector<A>): Option<Vector<A>> => (as.size > 0 ? some(as.pop()) : none)

/** Adds an element at the front. O(log n). */
export const prepend =
  <A = never, B extends Within<A> = A>(a: B) =>
  (as: Vector<A | B>): Vector<A | B> =>
    as.unshift(a)

/** Adds an element at the back. O(log n). */
export const append =
  <A = never, B extends Within<A> = A>(a: B) =>
  (as: Vector<A | B>): Vector<A | B> =>
    as.push(a)

/** `prepend`, widening the type of the elements. */
export const prependW: <B>(b: B) => <A>(as: Vector<A>) => Vector<A | B> =
  <B>(b: B) =>
  <A>(as: Vector<A | B>) =>
    as.unshift(b)

/** `append`, widening the type of the elements. */
export const appendW: <B>(b: B) => <A>(as: Vector<A>) => Vector<A | B> =
  <B>(b: B) =>
  <A>(as: Vector<A | B>) =>
    as.push(b)

/** Inserts an element before an index, which may be the size. O(log n). */
export const insertAt =
  <A = never, B extends Within<A> = A>(i: number, a: B) =>
  (as: Vector<A | B>): Option<Vector<A | B>> =>
    isBelow(i, as.size + 1) ? some(as.insert(i, a)) : none

/** Replaces the element at an index. O(log n). */
export const updateAt =
  <A = never, B extends Within<A> = A>(i: number, a: B) =>
  (as: Vector<A | B>): Option<Vector<A | B>> =>
    isBelow(i, as.size) ? some(as.set(i, a)) : none

/** Replaces the element at an index with `f` of it. O(log n). */
export const modifyAt =
  <A>(i: number, f: (a: A) => A) =>
  (as: Vector<A>): Option<Vector<A>> =>
    isBelow(i, as.size) ? some(as.set(i, f(as.get(i) as A))) : none

/** Removes the element at an index. O(log n). */
export const deleteAt =
  (i: number) =>
  <A>(as: Vector<A>): Option<Vector<A>> =>
    isBelow(i, as.size) ? some(as.remove(i)) : none

/** Answers with `onEmpty`, or else with `onNonEmpty` of the vector. O(1). */
export const match =
  <B, A>(onEmpty: () => B, onNonEmpty: (as: Vector<A>) => B) =>
  (as: Vector<A>): B =>
    as.size > 0 ? onNonEmpty(as) : onEmpty()

/** `match`, with the first element and the rest. O(log n). */
export const matchLeft = <B, A>(
  onEmpty: () => B,
  onNonEmpty: (head: A, tail: Vector<A>) => B,
): ((as: Vector<A>) => B) => match(onEmpty, (as) => onNonEmpty(as.first() as A, as.shift()))

/** `match`, with all but the last element, and the last. O(log n). */
export const matchRight = <B, A>(
  onEmpty: () => B,
  onNonEmpty: (init: Vector<A>, last: A) => B,
): ((as: Vector<A>) => B) => match(onEmpty, (as) => onNonEmpty(as.pop(), as.last() as A))
