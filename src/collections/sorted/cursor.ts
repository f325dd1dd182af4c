import type { Direction, Place } from '../../nodes/engine.js'
import { placeAt } from './positions.js'
import type { SortedState } from './rules.js'
import type { Cursor } from './types.js'

type Test<K, V> = (value: V, key: K) => unknown
type StepOptions = { readonly wrap?: boolean }

class TreeCursor<K, V> implements Cursor<K, V> {
  declare readonly key: K
  declare readonly value: V
  declare readonly index: number
  // Private to the language, so that `console.log` and `toEqual` see no nodes.
  readonly #place: Place
  readonly #version: SortedState

  constructor(version: SortedState, place: Place, index: number) {
    this.key = place.key as K
    this.value = place.value as V
    this.index = index
    this.#place = place
    this.#version = version
  }

  /** Having a tag keeps Vue from wrapping the cursor in a proxy, which has no private fields. */
  get [Symbol.toStringTag](): string {
    return 'Cursor'
  }

  next(options?: StepOptions): Cursor<K, V> | undefined {
    return this.#search(1, () => true, options)
  }

  prev(options?: StepOptions): Cursor<K, V> | undefined {
    return this.#search(-1, () => true, options)
  }

  nextWhere(test: Test<K, V>): Cursor<K, V> | undefined {
    return this.#search(1, test)
  }

  prevWhere(test: Test<K, V>): Cursor<K, V> | undefined {
    return this.#search(-1, test)
  }

  #search(direction: Direction, test: Test<K, V>, options?: StepOptions): Cursor<K, V> | undefined {
    const version = this.#version
    const rules = version.rules
    let place = this.#place
    for (
      let index = this.index + direction;
      index >= 0 && index < version.size;
      index += direction
    ) {
      place = rules.engine.step(place, direction, rules)
      if (test(place.value as V, place.key as K)) return new TreeCursor<K, V>(version, place, index)
    }
    return options?.wrap ? cursorAt(version, direction > 0 ? 0 : version.size - 1) : undefined
  }
}

/** A cursor at an index of a version, if there is an entry there. */
export function cursorAt<K, V>(version: SortedState, index: number): Cursor<K, V> | undefined {
  const place = placeAt(version, index)
  return place && new TreeCursor<K, V>(version, place, index)
}
