import { RULES } from '../core/protocol.js'
import type { Direction, Place } from '../trees/engine.js'
import { placeAt } from './positions.js'
import type { SortedState } from './rules.js'
import type { Cursor } from './types.js'

type Test = (value: unknown, key: unknown) => unknown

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

  next(options?: { wrap?: boolean }): TreeCursor | undefined {
    return this.step(1) ?? (options?.wrap ? cursorAt(this.#version, 0) : undefined)
  }

  prev(options?: { wrap?: boolean }): TreeCursor | undefined {
    return (
      this.step(-1) ?? (options?.wrap ? cursorAt(this.#version, this.#version.size - 1) : undefined)
    )
  }

  nextWhere(test: Test): TreeCursor | undefined {
    return this.search(1, test)
  }

  prevWhere(test: Test): TreeCursor | undefined {
    return this.search(-1, test)
  }

  private step(direction: Direction): TreeCursor | undefined {
    const version = this.#version
    const index = this.index + direction
    if (index < 0 || index === version.size) return undefined
    const rules = version[RULES]
    return new TreeCursor(version, rules.engine.step(this.#place, direction, rules), index)
  }

  private search(direction: Direction, test: Test): TreeCursor | undefined {
    let cursor = this.step(direction)
    while (cursor && !test(cursor.value, cursor.key)) cursor = cursor.step(direction)
    return cursor
  }
}

/** A cursor at an index of a version, if there is an entry there. */
export function cursorAt(version: SortedState, index: number): TreeCursor | undefined {
  const place = placeAt(version, index)
  return place && new TreeCursor(version, place, index)
}
