import type { Direction, Place } from '../../nodes/engine.js'
import { placeAt } from './positions.js'
import type { SortedState } from './rules.js'
import type { Cursor } from './types.js'

type Test = (value: unknown, key: unknown) => unknown
type StepOptions = { readonly wrap?: boolean }

class TreeCursor implements Cursor<unknown, unknown> {
  declare readonly key: unknown
  declare readonly value: unknown
  declare readonly index: number
  // Private to the language, so that `console.log` and `toEqual` see no nodes.
  readonly #place: Place
  readonly #version: SortedState

  constructor(version: SortedState, place: Place, index: number) {
    this.key = place.key
    this.value = place.value
    this.index = index
    this.#place = place
    this.#version = version
  }

  /** Having a tag keeps Vue from wrapping the cursor in a proxy, which has no private fields. */
  get [Symbol.toStringTag](): string {
    return 'Cursor'
  }

  next(options?: StepOptions): TreeCursor | undefined {
    return this.#search(1, () => true, options)
  }

  prev(options?: StepOptions): TreeCursor | undefined {
    return this.#search(-1, () => true, options)
  }

  nextWhere(test: Test): TreeCursor | undefined {
    return this.#search(1, test)
  }

  prevWhere(test: Test): TreeCursor | undefined {
    return this.#search(-1, test)
  }

  #search(direction: Direction, test: Test, options?: StepOptions): TreeCursor | undefined {
    const version = this.#version
    const rules = version.rules
    let place = this.#place
    for (let index = this.index; (index += direction) >= 0 && index < version.size;) {
      place = rules.engine.step(place, direction, rules)
      if (test(place.value, place.key)) return new TreeCursor(version, place, index)
    }
    return options?.wrap ? cursorAt(version, direction > 0 ? 0 : version.size - 1) : undefined
  }
}

/** A cursor at an index of a version, if there is an entry there. */
export function cursorAt(version: SortedState, index: number): TreeCursor | undefined {
  const place = placeAt(version, index)
  return place && new TreeCursor(version, place, index)
}
