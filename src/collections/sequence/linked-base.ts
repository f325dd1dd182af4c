// The bases of the kinds that are chains of cells: Stack and LinkedList.

import { mutate } from '../../core/base-collection.js'
import { checkFunction } from '../../core/checks.js'
import { defaultEquals } from '../../core/hash.js'
import { BaseIterator } from '../../core/iterator.js'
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

/** New cells for the values, in order, in front of `rest`. */
export function link(values: readonly unknown[], rest: Chain): Chain {
  for (let i = values.length - 1; i >= 0; i--) rest = { value: values[i], next: rest }
  return rest
}

export function skip(chain: Chain, count: number): Chain {
  while (count-- > 0) chain = chain!.next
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
  return list.withChain(link(values, skip(list.root, count)), list.size - count + values.length)
}

export function cons<L extends Linked>(list: L, value: unknown): L {
  return list.withChain({ value, next: list.root }, list.size + 1)
}

export function rest<L extends Linked>(list: L): L {
  return list.root ? list.withChain(list.root.next, list.size - 1) : list
}

/** Compares chains of one length, as far as the tail that they share. */
function equalChains(a: Chain, b: Chain): boolean {
  for (; a !== b; a = a!.next, b = b!.next) if (!defaultEquals(a!.value, b!.value)) return false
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
  declare root: Chain
  declare size: number

  constructor(chain: Chain, size: number) {
    super()
    this.root = chain
    this.size = size
  }

  abstract withChain(chain: Chain, size: number): this

  [Symbol.iterator](): IterableIterator<T> {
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

export abstract class LinkedVersion<T> extends LinkedAccess<T> {
  abstract transient(): LinkedBuilder<T>

  withMutations(edit: (builder: never) => void): this {
    return mutate<this, LinkedBuilder<T>>(this, edit as (builder: LinkedBuilder<T>) => void)
  }

  map(transform: (value: T, index: number) => unknown): this {
    checkFunction('transform', transform)
    const mapped: unknown[] = []
    let changed = 0
    this.forEach((value, index) => {
      if (!Object.is(value, (mapped[index] = transform(value, index)))) changed = index + 1
    })
    mapped.length = changed
    return replaceStart(this, changed, mapped)
  }

  filter(test: Test<T>): this {
    checkFunction('test', test)
    const kept: unknown[] = []
    let changed = 0
    this.forEach((value, index) => (test(value, index) ? kept.push(value) : (changed = index + 1)))
    kept.length -= this.size - changed
    return replaceStart(this, changed, kept)
  }

  equals(other: unknown): boolean {
    return equalsKeyed(this, other, () =>
      'withChain' in (other as object)
        ? !equalChains(this.root, (other as Linked).root)
        : !equalElements(this, other as Iterable<T>),
    )
  }

  hashCode(): number {
    return hashSequence(this)
  }
}

export abstract class LinkedBuilder<T> extends LinkedAccess<T> {
  /** The version with these contents. A write lets go of it, and so of what is then removed. */
  private version: LinkedVersion<T> | null
  /** An empty version, for its kind. */
  private readonly blank: LinkedVersion<T>

  constructor(version: LinkedVersion<T>) {
    super(version.root, version.size)
    this.version = version
    this.blank = version.clear()
  }

  get [Symbol.toStringTag](): string {
    return `${this.blank[Symbol.toStringTag]}Builder`
  }

  withChain(chain: Chain, size: number): this {
    this.root = chain
    this.size = size
    this.version = null
    return this
  }

  persistent(): LinkedVersion<T> {
    return (this.version ??= this.blank.withChain(this.root, this.size))
  }

  protected removeFront(): T | undefined {
    const value = this.first()
    rest(this)
    return value
  }
}
