import { checkIterable } from '../../core/checks.js'

export const enum Op {
  /** Yields `operand` after whatever comes before it: the start of a pipeline, or a `concat`. */
  Source,
  Map,
  Filter,
  /** A filter with a memory: `operand` makes a new test for each run. */
  Sift,
  FlatMap,
  Take,
  Drop,
  TakeWhile,
  Zip,
  Chunk,
  Scan,
}

/** One step of a pipeline, linked to the steps before it. Runs never write to it. */
export interface Operation {
  readonly before: Operation | undefined
  readonly op: Op
  readonly callback: unknown
  readonly count: number
  readonly operand: unknown
}

export function isSeq(value: unknown): value is Iterable<unknown> & { readonly root: Operation } {
  const candidate = value as { [Symbol.toStringTag]?: string; root?: Operation } | null | undefined
  return candidate?.[Symbol.toStringTag] === 'Seq' && candidate.root !== undefined
}

/** A source that each run can open. One that hands out a used iterator throws instead. */
export function checkSource<T>(
  name: string,
  source: Iterable<T> | (() => Iterable<T>),
): Iterable<T> {
  if (Array.isArray(source) || isSeq(source)) return source as Iterable<T>
  if (typeof source === 'function' && !(Symbol.iterator in source)) {
    return {
      [Symbol.iterator]: () => checkIterable(`the result of ${name}`, source())[Symbol.iterator](),
    }
  }
  const iterable = checkIterable(name, source as Iterable<T>)
  let used: Iterator<T> | undefined
  return {
    [Symbol.iterator]() {
      const iterator = iterable[Symbol.iterator]()
      if (iterator === used) {
        throw new TypeError(
          `${name} is an iterator that an earlier run has used: pass a function that makes it, or a collection`,
        )
      }
      used = iterator
      return iterator
    },
  }
}
