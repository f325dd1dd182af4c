import { ROOT, RULES } from '../core/protocol.js'
import type { Direction, Place } from '../trees/engine.js'
import { placeAt } from './positions.js'
import type { SortedState } from './rules.js'
import type { Cursor } from './types.js'

type Test = (value: unknown, key: unknown) => unknown

class TreeCursor implements Cursor<unknown, unknown> {
  declare readonly key: unknown
  declare readonly value: unknown
  declare readonly index: number
  declare private readonly [ROOT]: Place
  declare private readonly [RULES]: SortedState

  constructor(version: SortedState, place: Place, index: number) {
    this.key = place.key
    this.value = place.value
    this.index = index
    this[ROOT] = place
    this[RULES] = version
  }

  next(options?: { wrap?: boolean }): TreeCursor | undefined {
    return this.step(1) ?? (options?.wrap ? cursorAt(this[RULES], 0) : undefined)
  }

  prev(options?: { wrap?: boolean }): TreeCursor | undefined {
    return (
      this.step(-1) ?? (options?.wrap ? cursorAt(this[RULES], this[RULES].size - 1) : undefined)
    )
  }

  nextWhere(test: Test): TreeCursor | undefined {
    return this.search(1, test)
  }

  prevWhere(test: Test): TreeCursor | undefined {
    return this.search(-1, test)
  }

  private step(direction: Direction): TreeCursor | undefined {
    const version = this[RULES]
    const index = this.index + direction
    if (index < 0 || index === version.size) return undefined
    const rules = version[RULES]
    return new TreeCursor(version, rules.engine.step(this[ROOT], direction, rules), index)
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
