// The bases of the kinds that are chains of cells: Stack and LinkedList.

import { mutate } from '../../core/base-collection.js'
import { checkFunction } from '../../core/checks.js'
import { defaultEquals } from '../../core/hash.js'
import { BaseIterator, type CollectionIterator } from '../../core/iterator.js'
import { equalsKeyed } from '../../core/keyed.js'
import { BaseSequence, equalElements, hashSequence, positionOf, type Test } from './base.js'

export interface Cell {
  readonly value: unknown
  /** Only a builder writes this, and only in a cell that no version has seen. */
  next: Chain
}

export type Chain = Cell | null

export interface Linked {
  readonly root: Chain
  readonly size: number
  /** The result of a write: a new version for a version, and a builder itself. */
  withChain(chain: Chain, size: number): this
}

/**
 * A recursive walk over a state, such as Redux Toolkit's check for mutations, would overflow the
 * stack on a long chain. It stops at a frozen object, so one cell in this many is frozen.
 */
export const FROZEN_EVERY = 256

/** The cell that starts a chain of `size` elements. */
function cell(value: unknown, next: Chain, size: number): Cell {
  const made = { value, next }
  return size % FROZEN_EVERY === 0 ? Object.freeze(made) : made
}

export function skip(chain: Chain, count: number): Chain {
  for (let i = 0; i < count; i++) chain = chain!.next
  return chain
}

export function firstValues(chain: Chain, count: number): unknown[] {
  const values: unknown[] = []
  for (; values.length < count; chain = chain!.next) values.push(chain!.value)
  return values
}

/** Puts the values in place of the first `count` elements, and shares the cells after those. */
export function replaceStart<L extends Linked>(
  list: L,
  count: number,
  values: readonly unknown[],
): L {
  if (count === 0 && values.length === 0) return list
  const size = list.size - count + values.length
  let chain = skip(list.root, count)
  for (let i = values.length - 1; i >= 0; i--) chain = cell(values[i], chain, size - i)
  return list.withChain(chain, size)
}

/** Whether a sequence is made of cells. The other kinds are ropes. */
export function isLinked(sequence: object): sequence is Linked {
  return 'withChain' in sequence
}

export function cons<L extends Linked>(list: L, value: unknown): L {
  const size = list.size + 1
  return list.withChain(cell(value, list.root, size), size)
}

export function rest<L extends Linked>(list: L): L {
  return list.root ? list.withChain(list.root.next, list.size - 1) : list
}

/** Compares chains of one length, as far as the tail that they share. */
function equalChains(a: Chain, b: Chain): boolean {
  while (a !== b) {
    if (!defaultEquals(a!.value, b!.value)) return false
    a = a!.next
    b = b!.next
  }
  return true
}

/** It counts, because a builder can add cells behind those that it has yet to give. */
class ChainIterator<T> extends BaseIterator<T> {
  constructor(
    private chain: Chain,
    private left: number,
  ) {
    super()
  }

  next(): IteratorResult<T, undefined> {
    const done = this.left === 0
    let value: unknown
    if (!done) {
      value = this.chain!.value
      this.chain = this.chain!.next
      this.left--
    }
    return { value, done } as IteratorResult<T, undefined>
  }
}

abstract class LinkedAccess<T> extends BaseSequence<T> implements Linked {
  declare size: number
  /** `structuredClone` refuses a function. Without one it would give cells with no methods. */
  declare readonly uncloneable: unknown
  declare root: Chain

  constructor(chain: Chain, size: number) {
    super()
    this.size = size
    this.uncloneable = cell
    this.root = chain
  }

  abstract withChain(chain: Chain, size: number): this

  [Symbol.iterator](): CollectionIterator<T> {
    return new ChainIterator(this.root, this.size)
  }

  at(index: number): T | undefined {
    const position = positionOf(index, this.size)
    return position < 0 ? undefined : (skip(this.root, position)!.value as T)
  }

  first(): T | undefined {
    return this.root?.value as T | undefined
  }

  last(): T | undefined {
    return this.at(-1)
  }

  clear(): this {
    return this.size === 0 ? this : this.withChain(null, 0)
  }
}

export abstract class LinkedVersion<
  T,
  Transient extends { persistent(): unknown },
> extends LinkedAccess<T> {
  abstract transient(): Transient

  withMutations(edit: (builder: Transient) => void): this {
    return mutate<this, Transient>(this, edit)
  }

  /** The body of `map`. The result is of this kind, which each kind states for itself. */
  protected mapped(transform: (value: T, index: number) => unknown): Linked {
    checkFunction('transform', transform)
    const results: unknown[] = []
    let changed = 0
    this.forEach((value, index) => {
      const result = transform(value, index)
      results.push(result)
      if (!Object.is(value, result)) changed = index + 1
    })
    results.length = changed
    return replaceStart(this, changed, results)
  }

  filter(test: Test<T>): this {
    checkFunction('test', test)
    const kept: unknown[] = []
    let changed = 0
    this.forEach((value, index) => {
      if (test(value, index)) kept.push(value)
      else changed = index + 1
    })
    kept.length -= this.size - changed
    return replaceStart(this, changed, kept)
  }

  equals(other: unknown): boolean {
    return equalsKeyed(this, other, () =>
      isLinked(other as object)
        ? !equalChains(this.root, (other as Linked).root)
        : !equalElements(this, other as Iterable<T>),
    )
  }

  hashCode(): number {
    return hashSequence(this)
  }
}

export abstract class LinkedBuilder<T, Version extends Linked> extends LinkedAccess<T> {
  /** The version with these contents. A write lets go of it, and so of what is then removed. */
  private version: Version | null
  /** An empty version, for its kind. */
  private readonly blank: Version

  constructor(version: Version) {
    super(version.root, version.size)
    this.version = version
    this.blank = version.withChain(null, 0)
  }

  withChain(chain: Chain, size: number): this {
    this.root = chain
    this.size = size
    this.version = null
    return this
  }

  persistent(): Version {
    this.version ??= this.blank.withChain(this.root, this.size)
    return this.version
  }

  protected removeFront(): T | undefined {
    const value = this.first()
    rest(this)
    return value
  }
}
