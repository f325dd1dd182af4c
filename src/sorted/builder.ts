import { BaseIterator, Yield } from '../core/iterator.js'
import type { Decide } from '../core/keyed.js'
import type { Owner } from '../core/ownership.js'
import { NONE, ROOT, RULES } from '../core/protocol.js'
import { countBelow, countThrough, placeAt, scanSpan, spanOf } from './positions.js'
import { withSortedReads, type BaseClass, type SortedReader } from './reads.js'
import { checkKey, type SortedState } from './rules.js'
import type { Bounds, ScanOptions, SortedRemovals } from './types.js'
import type { SortedVersion } from './version.js'

interface Revised extends SortedState {
  readonly revision: number
}

/** Scans a builder's live nodes, and after any write starts afresh from the last key it gave. */
class LiveScan extends BaseIterator<unknown> {
  private scan: Iterator<unknown> | undefined
  private revision = 0
  private lastKey: unknown = NONE
  private done = false

  constructor(
    private readonly builder: Revised,
    private readonly yields: Yield,
    private readonly options: ScanOptions<unknown> | undefined,
  ) {
    super()
    this.restart()
  }

  private restart(): void {
    const { builder, lastKey, yields } = this
    const reverse = this.options?.reverse
    let [start, end] = spanOf(builder, this.options)
    if (lastKey !== NONE) {
      if (reverse) end = countBelow(builder, lastKey)
      else start = countThrough(builder, lastKey)
    }
    this.scan = scanSpan(
      builder,
      start,
      end,
      reverse,
      yields === Yield.Keys ? yields : Yield.Entries,
    )
    this.revision = builder.revision
  }

  next(): IteratorResult<unknown, undefined> {
    if (!this.done && this.revision !== this.builder.revision) this.restart()
    const result = this.scan!.next()
    if (result.done) this.done = true
    else if (this.yields === Yield.Keys) this.lastKey = result.value
    else {
      const [key, value] = result.value as unknown[]
      this.lastKey = key
      if (this.yields === Yield.Values) result.value = value
    }
    return result
  }
}

export function withSortedBuilder(
  Base: BaseClass,
): new (version: SortedVersion) => SortedReader & SortedRemovals<unknown, unknown> {
  return class extends withSortedReads(Base) {
    declare revision: number
    private owner: Owner = {}

    /** `version` is the last one given out or started from. */
    constructor(private version: SortedVersion) {
      super(version[ROOT], version[RULES])
    }

    persistent(): SortedVersion {
      this.owner = {}
      this.revision++
      return (this.version = this.version.withRoot(this[ROOT]))
    }

    override snapshot(): SortedState {
      return this.persistent()
    }

    override iterate(yields: Yield, options?: ScanOptions<unknown>): IterableIterator<unknown> {
      return new LiveScan(this, yields, options)
    }

    private setRoot(root: unknown): this {
      this[ROOT] = root
      this.size = this[RULES].engine.size(root)
      this.revision++
      return this
    }

    write(key: unknown, value: unknown, decide?: Decide): this {
      const rules = this[RULES]
      checkKey(key, rules, this.size)
      return this.setRoot(rules.engine.write(this[ROOT], key, value, decide, rules, this.owner))
    }

    clear(): this {
      return this.size === 0 ? this : this.setRoot(this[RULES].engine.empty)
    }

    deleteFirst(): unknown {
      return this.deleteAt(0)
    }

    deleteLast(): unknown {
      return this.deleteAt(this.size - 1)
    }

    private deleteAt(index: number): unknown {
      const place = placeAt(this, index)
      if (!place) return undefined
      this.write(place.key, NONE)
      return this[RULES].keysOnly ? place.key : [place.key, place.value]
    }

    deleteRange(bounds: Bounds<unknown>): this {
      return this.setRoot(this.persistent().deleteRange(bounds)[ROOT])
    }
  }
}
