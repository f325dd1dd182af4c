// What the sequences share, whether they are ropes or linked cells.

import { BaseIndexed, cachedHash } from '../../core/base-collection.js'
import { checkInteger, checkIterable } from '../../core/checks.js'
import { combineHashes, defaultEquals, defaultHash } from '../../core/hash.js'

export type Test<T> = (value: T, index: number) => unknown

export abstract class BaseSequence<T> extends BaseIndexed<T> {
  protected override family(): string {
    return 'sequence'
  }

  findIndex(test: Test<T>): number {
    let found = -1
    this.some((value, index) => {
      if (test(value, index)) found = index
      return found >= 0
    })
    return found
  }

  indexOf(value: T): number {
    return this.findIndex((element) => defaultEquals(element, value))
  }

  includes(value: T): boolean {
    return this.indexOf(value) >= 0
  }
}

/** The values as a plain array, which may be the caller's own: read it, and do not keep it. */
export function arrayOf<T>(name: string, values: Iterable<T>): readonly T[] {
  const plain = Array.isArray(values) && values.constructor === Array
  return plain ? values : [...checkIterable(name, values)]
}

/** The index that `at` reads, counting a negative one from the end, or -1 if there is none. */
export function positionOf(index: number, size: number): number {
  const position = checkInteger('index', index) < 0 ? index + size : index
  return position >= 0 && position < size ? position : -1
}

/** Compares a rope with linked cells, of which there are as many. They can share nothing. */
export function equalElements<T>(sequence: BaseSequence<T>, other: Iterable<T>): boolean {
  const theirs = other[Symbol.iterator]()
  return sequence.every((value) => defaultEquals(value, theirs.next().value))
}

export function hashSequence<T>(sequence: BaseSequence<T>): number {
  return cachedHash(sequence, () =>
    sequence.reduce((hash, value) => combineHashes(hash, defaultHash(value)), 1),
  )
}
