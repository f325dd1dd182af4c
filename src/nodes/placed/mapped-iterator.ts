import { BaseIterator } from '../../core/iterator.js'

/** Turns the items of a scan into what a collection yields for them. */
export class MappedIterator<From, To> extends BaseIterator<To> {
  constructor(
    private readonly source: Iterator<From>,
    private readonly convert: (element: From) => To,
  ) {
    super()
  }

  next(): IteratorResult<To, undefined> {
    const { convert } = this
    const { value, done } = this.source.next()
    // With one place that makes results, the compiler can do away with them.
    return { value: done ? undefined : convert(value), done } as IteratorResult<To, undefined>
  }
}
