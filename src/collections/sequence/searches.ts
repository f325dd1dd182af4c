// The reads of a vector and of its builder that an array has too.

import { checkFunction, refuse } from '../../core/checks.js'
import { defaultEquals } from '../../core/hash.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { getAt, type Rope } from '../../nodes/rrb/rope.js'
import type { Test } from './base.js'

export function* indicesBelow(size: number): CollectionIterator<number> {
  for (let index = 0; index < size; index++) yield index
}

export function* withIndices<T>(values: Iterable<T>): CollectionIterator<[number, T]> {
  let index = 0
  for (const value of values) {
    yield [index, value]
    index++
  }
}

export function findLastIndex<T>(version: Rope, test: Test<T>): number {
  checkFunction('test', test)
  let index = version.size - 1
  while (index >= 0 && !test(getAt(version, index) as T, index)) index--
  return index
}

export function findLast<T>(version: Rope, test: Test<T>): T | undefined {
  const index = findLastIndex(version, test)
  return index < 0 ? undefined : (getAt(version, index) as T)
}

export function lastIndexOf(version: Rope, value: unknown): number {
  return findLastIndex(version, (element) => defaultEquals(element, value))
}

export function joinText(elements: unknown[], separator = ','): string {
  if (typeof separator !== 'string') refuse('separator', 'a string', separator)
  return elements.join(separator)
}
