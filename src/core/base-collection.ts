import { checkFunction, refuse } from './checks.js'
import { show, showElements } from './print.js'
import { FAMILY, NONE } from './protocol.js'

export type Show = (value: unknown) => string

/**
 * The brand and the printing of every collection and builder.
 *
 * It is the one class with members under registered symbols: a bundler keeps any such class, used
 * or not. Subclasses use string names and well-known symbols only.
 */
export abstract class BaseBranded {
  /** The kind. Having a tag also keeps Vue from wrapping the nodes in proxies. */
  abstract readonly [Symbol.toStringTag]: string

  get [FAMILY](): string {
    return this.family()
  }

  /** Kinds that can equal each other override this with one name. */
  protected family(): string {
    return this[Symbol.toStringTag]
  }

  /**
   * fast-deep-equal and its relatives compare this where a class defines it. Without it they compare
   * the printed text, which is cut short, and so call different collections equal.
   */
  valueOf(): object {
    return this
  }

  toString(): string {
    return this.print(show)
  }

  [Symbol.for('nodejs.util.inspect.custom')](
    depth: number | null,
    options: object,
    inspect?: (value: unknown, options: object) => string,
  ): string {
    const levels = depth ?? Infinity
    if (levels < 0) return `[${this[Symbol.toStringTag]}]`
    return this.print(inspect ? (value) => inspect(value, { ...options, depth: levels - 1 }) : show)
  }

  protected abstract print(showElement: Show): string
}

/** The reads that follow from iteration. A kind that JSON sees as more than its elements starts here. */
export abstract class BaseElements<Element, Value = Element, Key = number> extends BaseBranded {
  abstract readonly size: number;
  abstract [Symbol.iterator](): IterableIterator<Element>

  isEmpty(): boolean {
    return !this.size
  }

  toArray(): Element[] {
    return [...this]
  }

  /** The loop under the other callbacks. */
  abstract some(test: (value: Value, key: Key) => unknown): boolean

  every(test: (value: Value, key: Key) => unknown): boolean {
    return !this.some((value, key) => !test(value, key))
  }

  forEach(visit: (value: Value, key: Key) => void): void {
    this.some((value, key) => void visit(value, key))
  }

  find<Found extends Value>(test: (value: Value, key: Key) => unknown): Found | undefined {
    let found: Value | undefined
    this.some((value, key) => {
      const passes = test(value, key)
      if (passes) found = value
      return passes
    })
    return found as Found | undefined
  }

  reduce<Total>(
    step: (total: Total, value: Value, key: Key) => Total,
    ...initial: [Total?]
  ): Total {
    let total: unknown = initial.length ? initial[0] : NONE
    this.some((value, key) => {
      total = total === NONE ? value : step(total as Total, value, key)
    })
    return total === NONE ? refuse('initial', 'given when empty', undefined) : (total as Total)
  }

  /** Subclasses override this, to print their elements in another form or order. */
  protected print(showElement: Show, elements: Iterable<unknown> = this): string {
    return `${this[Symbol.toStringTag]}{${showElements(this, elements, this.size, showElement)}}`
  }
}

/** A collection that JSON sees as an array of its elements. */
export abstract class BaseReadable<Element, Value = Element, Key = number> extends BaseElements<
  Element,
  Value,
  Key
> {
  toJSON(): Element[] {
    return this.toArray()
  }
}

/** Calls `test` on each element and its index until it passes, and tells whether it did. */
export function someWithIndex<Element>(
  elements: Iterable<Element>,
  test: (value: Element, index: number) => unknown,
): boolean {
  let index = 0
  for (const element of elements) {
    if (test(element, index)) return true
    index++
  }
  return false
}

/** A collection whose callbacks get each element with its index. */
export abstract class BaseIndexed<Element> extends BaseReadable<Element> {
  some(test: (value: Element, index: number) => unknown): boolean {
    return someWithIndex(this, test)
  }
}

/** The body of every `withMutations`. */
export function mutate<Version, Transient extends { persistent(): unknown }>(
  version: Version & { transient(): Transient },
  edit: (builder: Transient) => void,
): Version {
  const builder = version.transient()
  checkFunction('edit', edit)(builder)
  return builder.persistent() as Version
}

// Reads never write to a version, which may be frozen.
const hashCodes = /* @__PURE__ */ new WeakMap<object, number>()

/** The body of every `hashCode`: computes it once for each version. */
export function cachedHash(version: object, compute: () => number): number {
  const hash = hashCodes.get(version) ?? compute()
  hashCodes.set(version, hash)
  return hash
}
