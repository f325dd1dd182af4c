import { checkCount, checkFunction, checkInteger, checkIterable } from '../../core/checks.js'
import { sliceBound } from '../../core/checks.js'
import { checkedComparator, compareNatural, type Comparator } from '../../core/order.js'
import { kindOf } from '../../core/protocol.js'
import type { Splice } from '../../nodes/rrb/align.js'
import { diffRopes } from '../../nodes/rrb/diff.js'
import { setAt, slice, splice } from '../../nodes/rrb/edits.js'
import { popBack, popFront, pushBack, pushFront } from '../../nodes/rrb/ends.js'
import { EMPTY_TRUNK, getAt, type Rope, type Trunk } from '../../nodes/rrb/rope.js'
import { append, RopeBuilder, ropeOf, RopeVersion } from './rope-base.js'
import { checkIndex, patchRope, removeChecked, replaceRange, spliceChecked } from './splices.js'
import type * as types from './vector-types.js'

function getChecked(rope: Rope, index: number, fallback: unknown): unknown {
  if (typeof index === 'number' && index >>> 0 === index && index < rope.size) {
    return getAt(rope, index)
  }
  checkInteger('index', index)
  return fallback
}

class VectorVersion<T> extends RopeVersion<T> {
  get [Symbol.toStringTag](): string {
    return 'Vector'
  }

  withTrunk(trunk: Trunk, headSize: number, size: number): this {
    return new VectorVersion(trunk, headSize, size) as this
  }

  transient(): VectorEditor<T> {
    return new VectorEditor(this)
  }

  get(index: number, fallback?: unknown): unknown {
    return getChecked(this, index, fallback)
  }

  set(index: number, value: T): this {
    return setAt(this, checkIndex(index, this.size), value, null)
  }

  update(index: number, change: (value: T) => T): this {
    const value = getAt(this, checkIndex(index, this.size)) as T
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
    return others.reduce<this>((joined, other) => append(joined, other, 'other'), this)
  }

  flatMap(transform: (value: T, index: number) => Iterable<unknown>): this {
    checkFunction('transform', transform)
    const results: unknown[] = []
    this.forEach((value, index) => {
      for (const result of checkIterable('the result of transform', transform(value, index))) {
        results.push(result)
      }
    })
    return replaceRange(this, 0, this.size, results)
  }

  reverse(): this {
    return replaceRange(this, 0, this.size, this.toArray().reverse())
  }

  sort(compare: Comparator<T> = compareNatural): this {
    const checked = checkedComparator(compare)
    const elements = this.toArray()
    // An array's own sort would put `undefined` last without asking the comparator.
    const sorted = elements.includes(undefined as T)
      ? [...elements.keys()]
          .sort((a, b) => checked(elements[a], elements[b]))
          .map((index) => elements[index])
      : elements.sort(checked)
    return replaceRange(this, 0, this.size, sorted)
  }

  diff(newer: Iterable<T>): IterableIterator<Splice<unknown>> {
    return diffRopes(this, ropeOf(newer) ?? append(this.clear(), newer, 'newer'))
  }

  patch(changes: Iterable<Splice<T>>): this {
    return patchRope(this, changes)
  }
}

/** It repeats the one-line verbs of a version, because its base class differs. */
class VectorEditor<T> extends RopeBuilder<T> {
  get(index: number, fallback?: unknown): unknown {
    return getChecked(this, index, fallback)
  }

  set(index: number, value: T): this {
    return setAt(this, checkIndex(index, this.size), value, this.owner)
  }

  update(index: number, change: (value: T) => T): this {
    const value = getAt(this, checkIndex(index, this.size)) as T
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

/** Makes vectors. */
export const Vector: types.VectorFactory = {
  empty: () => new VectorVersion(EMPTY_TRUNK, 0, 0) as never,
  from: (values) => append(new VectorVersion(EMPTY_TRUNK, 0, 0), values) as never,
  of: (...values) => Vector.from(values),
  is: (value): value is Vector<unknown> => kindOf(value) === 'Vector',
}
