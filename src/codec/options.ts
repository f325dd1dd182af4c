import { checkCount, checkOptions, refuse } from '../core/checks.js'
import { isObject } from './format.js'
import { Names } from './names.js'

/** The options of saving and loading. One object can serve both. */
export interface CodecOptions {
  /**
   * What cannot be written down, by the name that is written in its place: comparators, equalities,
   * `copy` functions, monoids, table definitions or adapters, and any function, symbol or class
   * instance in the data. Loading runs no other code of yours.
   */
  readonly named?: Readonly<Record<string, unknown>>
  /** An earlier value. Only the changes from it are saved, and loading needs an equal one. */
  readonly base?: unknown
  /** The most levels that values may nest. The default is 500. */
  readonly maxDepth?: number
  /** The most values that loading may build, or that its result may expand to. 50 million by default. */
  readonly maxSize?: number
  /** Freezes the plain objects and arrays that loading makes. */
  readonly freeze?: boolean
}

export interface Settings extends Required<Omit<CodecOptions, 'named'>> {
  readonly names: Names
}

export function checkSettings(options: CodecOptions | undefined): Settings {
  const {
    named = {},
    base,
    maxDepth = 500,
    maxSize = 50_000_000,
    freeze = false,
    ...others
  } = checkOptions(options)
  for (const other in others) {
    refuse('an option', 'named, base, maxDepth, maxSize or freeze', other)
  }
  if (!isObject(named) || Symbol.iterator in named) refuse('named', 'an object', named)
  if (typeof freeze !== 'boolean') refuse('freeze', 'a boolean', freeze)
  return {
    names: new Names(named),
    base,
    maxDepth: checkCount('maxDepth', maxDepth, 1),
    maxSize: checkCount('maxSize', maxSize, 1),
    freeze,
  }
}
