import { checkCount, checkFunction, checkInteger, checkIterable } from '../../core/checks.js'
import { sliceBound } from '../../core/checks.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { checkedComparator, compareNatural, type Comparator } from '../../core/order.js'
import { kindOf } from '../../core/protocol.js'
import type { Splice } from '../../nodes/rrb/align.js'
import { diffRopes } from '../../nodes/rrb/diff.js'
import { setAt, slice, splice } from '../../nodes/rrb/edits.js'
import { popBack, popFront, pushBack, pushFront } from '../../nodes/rrb/ends.js'
import { NO_BUFFER, type EndBuffer } from '../../nodes/rrb/buffer.js'
import { EMPTY_ROOT, type Branch } from '../../nodes/rrb/node.js'
import type { Rope } from '../../nodes/rrb/rope.js'
import type { HashOptions, OrderedMap } from '../hashed/index.js'
import type { Test } from './base.js'
import { groupValues } from './groups.js'
import { append, RopeBuilder, ropeOf, RopeVersion } from './rope-base.js'
import { findLast, findLastIndex, indicesBelow, joinText } from './searches.js'
import { lastIndexOf, withIndices } from './searches.js'
import { checkIndex, patchRope, removeChecked, replaceRange, spliceChecked } from './splices.js'
import type * as types from './vector-types.js'

/** Whether the rope has an element at `index`, which must be an integer. */
function isIndexOf(rope: Rope, index: number): boolean {
  if (typeof index === 'number' && index >>> 0 === index) return index < rope.size
  checkInteger('index', index)
  return false
}

/** The elements, in the order of the keys that stand at their indices. Ties keep their order. */
function sortedByKeys<T, K>(elements: T[], keys: K[], compare: Comparator<K>): T[] {
  return [...keys.keys()].sort((a, b) => compare(keys[a], keys[b])).map((index) => elements[index])
}

function appendOther<R extends Rope>(rope: R, other: Iterable<unknown>): R {
  return append(rope, other, 'other')
}

class VectorVersion<T> extends RopeVersion<T, types.VectorBuilder<T>> implements types.Vector<T> {
  get [Symbol.toStringTag](): string {
    return 'Vector'
  }

  withParts(
    head: EndBuffer,
    headSize: number,
    root: Branch,
    tail: EndBuffer,
    tailSize: number,
  ): this {
    return new VectorVersion<T>(head, headSize, root, tail, tailSize) as this
  }

  transient(): types.VectorBuilder<T> {
    return new VectorEditor<T>(this)
  }

  map<U>(transform: (value: T, index: number) => U): types.Vector<U> {
    return this.mapped(transform) as VectorVersion<U>
  }

  get<Fallback = undefined>(index: number, fallback?: Fallback): T | Fallback {
    return isIndexOf(this, index) ? this.elementAt(index) : (fallback as Fallback)
  }

  keys(): CollectionIterator<number> {
    return indicesBelow(this.size)
  }

  values(): CollectionIterator<T> {
    return this[Symbol.iterator]()
  }

  entries(): CollectionIterator<[number, T]> {
    return withIndices(this.values())
  }

  findLast(test: Test<T>): T | undefined {
    return findLast(this.snapshot(), test)
  }

  findLastIndex(test: Test<T>): number {
    return findLastIndex(this.snapshot(), test)
  }

  lastIndexOf(value: T): number {
    return lastIndexOf(this.snapshot(), value)
  }

  join(separator?: string): string {
    return joinText(this.toArray(), separator)
  }

  set(index: number, value: T): this {
    return setAt(this, checkIndex(index, this.size), value, null)
  }

  update(index: number, change: (value: T) => T): this {
    const value = this.elementAt(checkIndex(index, this.size))
    return this.set(index, checkFunction('change', change)(value))
  }

  push(value: T): this {
    return pushBack(this, value)
  }

  pushAll(values: Iterable<T>): this {
    return append(this, values)
  }

  pop(): this {
    return popBack(this)
  }

  unshift(value: T): this {
    return pushFront(this, value)
  }

  shift(): this {
    return popFront(this)
  }

  insert(index: number, value: T): this {
    return splice(this, checkIndex(index, this.size + 1), index, [value])
  }

  remove(index: number): this {
    return removeChecked(this, index)
  }

  splice(start: number, count: number, items?: Iterable<T>): this {
    return spliceChecked(this, start, count, items)
  }

  slice(start = 0, end: number = this.size): this {
    return slice(this, sliceBound('start', start, this.size), sliceBound('end', end, this.size))
  }

  take(count: number): this {
    return this.slice(0, checkCount('count', count))
  }

  takeLast(count: number): this {
    return this.slice(Math.max(this.size - checkCount('count', count), 0))
  }

  drop(count: number): this {
    return this.slice(checkCount('count', count))
  }

  concat(...others: Iterable<T>[]): this {
    return others.length === 1
      ? appendOther(this, others[0])
      : others.reduce<this>(appendOther, this)
  }

  flatMap<U>(transform: (value: T, index: number) => Iterable<U>): types.Vector<U> {
    checkFunction('transform', transform)
    const results: U[] = []
    this.forEach((value, index) => {
      for (const result of checkIterable('the result of transform', transform(value, index))) {
        results.push(result)
      }
    })
    return replaceRange<Rope>(this, 0, this.size, results) as VectorVersion<U>
  }

  reverse(): this {
    return replaceRange(this, 0, this.size, this.toArray().reverse())
  }

  sort(compare: Comparator<T> = compareNatural): this {
    const checked = checkedComparator(compare)
    const elements = this.toArray()
    // An array's own sort would put `undefined` last without asking the comparator.
    const hasUndefined = elements.some((element) => element === undefined)
    const sorted = hasUndefined ? sortedByKeys(elements, elements, checked) : elements.sort(checked)
    return replaceRange(this, 0, this.size, sorted)
  }

  sortBy<K>(keyOf: (value: T, index: number) => K, compare: Comparator<K> = compareNatural): this {
    checkFunction('keyOf', keyOf)
    const checked = checkedComparator(compare)
    const elements = this.toArray()
    const keys = elements.map((value, index) => keyOf(value, index))
    return replaceRange(this, 0, this.size, sortedByKeys(elements, keys, checked))
  }

  groupBy<K>(
    keyOf: (value: T, index: number) => K,
    options?: HashOptions<K>,
  ): OrderedMap<K, Vector<T>> {
    return groupValues(this, keyOf, options).map((group) => Vector.from(group))
  }

  diff(newer: Iterable<T>): CollectionIterator<Splice<T>> {
    const other = ropeOf(newer) ?? append(this.clear(), newer, 'newer')
    return diffRopes(this, other) as CollectionIterator<Splice<T>>
  }

  patch(changes: Iterable<Splice<T>>): this {
    return patchRope(this, changes)
  }
}

/** It repeats the one-line verbs of a version, because its base class differs. */
class VectorEditor<T> extends RopeBuilder<T, VectorVersion<T>> implements types.VectorBuilder<T> {
  get [Symbol.toStringTag](): string {
    return 'VectorBuilder'
  }

  get<Fallback = undefined>(index: number, fallback?: Fallback): T | Fallback {
    return isIndexOf(this, index) ? this.elementAt(index) : (fallback as Fallback)
  }

  keys(): CollectionIterator<number> {
    return indicesBelow(this.size)
  }

  values(): CollectionIterator<T> {
    return this[Symbol.iterator]()
  }

  entries(): CollectionIterator<[number, T]> {
    return withIndices(this.values())
  }

  findLast(test: Test<T>): T | undefined {
    return findLast(this.snapshot(), test)
  }

  findLastIndex(test: Test<T>): number {
    return findLastIndex(this.snapshot(), test)
  }

  lastIndexOf(value: T): number {
    return lastIndexOf(this.snapshot(), value)
  }

  join(separator?: string): string {
    return joinText(this.toArray(), separator)
  }

  set(index: number, value: T): this {
    return setAt(this, checkIndex(index, this.size), value, this.owner)
  }

  update(index: number, change: (value: T) => T): this {
    const value = this.elementAt(checkIndex(index, this.size))
    return this.set(index, checkFunction('change', change)(value))
  }

  push(value: T): this {
    return pushBack(this, value)
  }

  pushAll(values: Iterable<T>): this {
    return append(this, values)
  }

  pop(): T | undefined {
    return this.removeBack()
  }

  unshift(value: T): this {
    return pushFront(this, value)
  }

  shift(): T | undefined {
    return this.removeFront()
  }

  insert(index: number, value: T): this {
    return splice(this, checkIndex(index, this.size + 1), index, [value])
  }

  remove(index: number): this {
    return removeChecked(this, index)
  }

  splice(start: number, count: number, items?: Iterable<T>): this {
    return spliceChecked(this, start, count, items)
  }
}

/** A persistent array, which can also be cut, joined and edited anywhere in O(log n). */
export type Vector<T> = types.Vector<T>

function blank<T>(): VectorVersion<T> {
  return new VectorVersion(NO_BUFFER, 0, EMPTY_ROOT, NO_BUFFER, 0)
}

/** Makes vectors. */
export const Vector: types.VectorFactory = {
  empty: blank,
  from: <T>(values: Iterable<T>) => append(blank<T>(), values),
  of: (...values) => Vector.from(values),
  is: (value): value is Vector<unknown> => kindOf(value) === 'Vector',
} satisfies types.VectorFactory
