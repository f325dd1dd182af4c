/** What the platform's own iterators offer. That depends on the `lib` of the user's compiler. */
type PlatformIterator<T> = ReturnType<T[]['values']>

/** An iterator, with helpers such as `map`, `take` and `toArray` where the platform has them. */
export interface CollectionIterator<T>
  extends IterableIterator<T>, Omit<PlatformIterator<T>, keyof IterableIterator<T>> {
  [Symbol.iterator](): CollectionIterator<T>
}

/** A class over the prototype that all built-in iterators share, which holds their helpers. */
function platformIterator(): new <T>() => Omit<PlatformIterator<T>, keyof IterableIterator<T>> {
  class Helpers {}
  const arrayIterators: object = Object.getPrototypeOf([].values())
  Object.setPrototypeOf(Helpers.prototype, Object.getPrototypeOf(arrayIterators))
  return Helpers as ReturnType<typeof platformIterator>
}

const Helpers = /* @__PURE__ */ platformIterator()

/** The base of hand-written iterators, which run several times faster than generators. */
export abstract class BaseIterator<T> extends Helpers<T> implements CollectionIterator<T> {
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
