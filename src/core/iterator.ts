/** The base of hand-written iterators, which run several times faster than generators. */
export abstract class BaseIterator<T> implements IterableIterator<T> {
  abstract next(): IteratorResult<T, undefined>

  [Symbol.iterator](): this {
    return this
  }
}

/** What an iterator over a map yields. */
export const enum Yield {
  Keys,
  Values,
  Entries,
}
