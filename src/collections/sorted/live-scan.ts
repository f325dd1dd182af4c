import { BaseIterator, Yield } from '../../core/iterator.js'
import { NONE } from '../../core/protocol.js'
import { rank, scanSpan, spanOf } from './positions.js'
import type { SortedState } from './rules.js'
import type { ScanOptions } from './types.js'

interface Revised extends SortedState {
  readonly revision: number
}

/** Scans a builder's live nodes, and after any write starts afresh from the last key it gave. */
export class LiveScan<T> extends BaseIterator<T> {
  private readonly options: ScanOptions<unknown>
  private lastKey: unknown = NONE
  private isDone = false
  private revision: number
  /** Yields keys where only keys are wanted, and else entries. */
  private scan: Iterator<unknown>

  constructor(
    private readonly builder: Revised,
    private readonly yields: Yield,
    options: ScanOptions<unknown> | undefined,
  ) {
    super()
    this.revision = builder.revision
    this.scan = this.scanRest(options)
    // The caller may go on to change its object.
    this.options = { ...options }
  }

  private scanRest(options: ScanOptions<unknown> | undefined): Iterator<unknown> {
    const { builder, lastKey } = this
    let [start, end] = spanOf(builder, options)
    const reverse = options?.reverse
    if (lastKey !== NONE && reverse) end = rank(builder, lastKey)
    else if (lastKey !== NONE) start = rank(builder, lastKey, true)
    const yields = this.yields === Yield.Keys ? Yield.Keys : Yield.Entries
    return scanSpan(builder, start, end, reverse, yields)
  }

  next(): IteratorResult<T, undefined> {
    if (!this.isDone && this.revision !== this.builder.revision) {
      this.revision = this.builder.revision
      this.scan = this.scanRest(this.options)
    }
    const { value, done } = this.scan.next()
    if (done) {
      this.isDone = true
      return { value: undefined, done }
    }
    this.lastKey = this.yields === Yield.Keys ? value : (value as unknown[])[0]
    return {
      value: (this.yields === Yield.Values ? (value as unknown[])[1] : value) as T,
      done: false,
    }
  }
}
