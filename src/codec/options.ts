import { checkCount, checkFunction, checkOptions, refuse } from '../core/checks.js'
import { isObject } from './format.js'
import { Names } from './names.js'

/** How the instances of one class are saved. */
export interface SavedClass<Instance = unknown, Data = unknown> {
  /** Whether an object is an instance. It is never asked about plain data or a collection. */
  is(value: unknown): boolean
  /** The contents of an instance, as anything that can be saved. */
  save(instance: Instance): Data
  /** An instance with those contents. They come from a file: check them, and throw to refuse. */
  load(data: Data): Instance
}

/** The options of saving and loading. One object can serve both. */
export interface CodecOptions {
  /**
   * What cannot be written down, by the name that is written in its place: comparators, equalities,
   * `copy` functions, monoids, table definitions or adapters, and any function, symbol or class
   * instance in the data. Loading runs no other code of yours but that of `classes`.
   */
  readonly named?: Readonly<Record<string, unknown>>
  /** The classes whose instances are saved by their contents, by the name that the file gives them. */
  readonly classes?: Readonly<Record<string, SavedClass>>
  /** An earlier value. Only the changes from it are saved, and loading needs an equal one. */
  readonly base?: unknown
  /** The most levels that values may nest. The default is 500. */
  readonly maxDepth?: number
  /** The most values that loading may build, or that its result may expand to. 50 million by default. */
  readonly maxSize?: number
  /** Freezes the plain objects and arrays that loading makes. */
  readonly freeze?: boolean
}

export interface Settings extends Required<Omit<CodecOptions, 'named' | 'classes'>> {
  readonly names: Names
  readonly classes: ReadonlyMap<string, SavedClass>
}

/** The fields of an option that lists things by name. A `Map` has none, and would list nothing. */
export function entriesOf<T>(name: string, list: Readonly<Record<string, T>>): [string, T][] {
  if (!isObject(list) || Symbol.iterator in list) refuse(name, 'an object', list)
  return Object.entries(list)
}

function checkClasses(classes: Readonly<Record<string, SavedClass>>): Map<string, SavedClass> {
  const entries = entriesOf('classes', classes)
  for (const [name, entry] of entries) {
    for (const method of ['is', 'save', 'load'] as const) {
      checkFunction(`classes.${name}.${method}`, entry?.[method])
    }
  }
  return new Map(entries)
}

export function checkSettings(options: CodecOptions | undefined): Settings {
  const {
    named = {},
    classes = {},
    base,
    maxDepth = 500,
    maxSize = 50_000_000,
    freeze = false,
    ...others
  } = checkOptions(options)
  for (const other in others) {
    refuse('an option', 'named, classes, base, maxDepth, maxSize or freeze', other)
  }
  if (typeof freeze !== 'boolean') refuse('freeze', 'a boolean', freeze)
  return {
    names: new Names(entriesOf('named', named)),
    classes: checkClasses(classes),
    base,
    maxDepth: checkCount('maxDepth', maxDepth, 1),
    maxSize: checkCount('maxSize', maxSize, 1),
    freeze,
  }
}
