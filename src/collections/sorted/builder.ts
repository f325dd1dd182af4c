import { Yield } from '../../core/iterator.js'
import { NONE } from '../../core/protocol.js'
import { rank, scanSpan, spanOf } from './positions.js'
import { deleteAt, withSortedReads, type BaseClass, type SortedReader } from './reads.js'
import type { SortedState } from './rules.js'
import type { Bounds, ScanOptions, SortedRemovals } from './types.js'
import type { SortedVersion } from './version.js'

interface Revised extends SortedState {
  readonly revision: number
}

/** Scans a builder's live nodes, and after any write starts afresh from the last key it gave. */
function liveScan(
  builder: Revised,
  yields: Yield,
  options: ScanOptions<unknown> | undefined,
): IterableIterator<unknown> {
  const reverse = options?.reverse
  let lastKey: unknown = NONE
  let revision: number
  let done: boolean | undefined
  const restart = (): Iterator<unknown> => {
    const span = spanOf(builder, options)
    if (lastKey !== NONE) span[reverse ? 1 : 0] = rank(builder, lastKey, !reverse)
    revision = builder.revision
    return scanSpan(builder, ...span, reverse, yields && Yield.Entries)
  }
  let scan = restart()
  // The caller may go on to change its object.
  options = { ...options }
  return {
    next() {
      if (!done && revision !== builder.revision) scan = restart()
      const result = scan.next()
      if (!(done = result.done)) {
        lastKey = yields ? (result.value as unknown[])[0] : result.value
        if (yields === Yield.Values) result.value = (result.value as unknown[])[1]
      }
      return result
    },
    [Symbol.iterator]() {
      return this
    },
  }
}

export function withSortedBuilder(
  Base: BaseClass,
): new (version: SortedVersion) => SortedReader & SortedRemovals<unknown, unknown> {
  return class extends withSortedReads(Base) {
    revision = 0

    /** `version` is the last one given out or started from. */
    constructor(private version: SortedVersion) {
      super(version.root, version.rules)
      this.persistent()
    }

    override persistent(): SortedVersion {
      this.owner = {}
      this.revision++
      return (this.version = this.version.withRoot(this.root))
    }

    override iterate(yields: Yield, options?: ScanOptions<unknown>): IterableIterator<unknown> {
      return liveScan(this, yields, options)
    }

    override withRoot(root: unknown): this {
      this.size = this.rules.engine.size(root)
      this.root = root
      this.revision++
      return this
    }

    deleteFirst(): unknown {
      const element = this.first()
      deleteAt(this, 0)
      return element
    }

    deleteLast(): unknown {
      const element = this.last()
      deleteAt(this, this.size - 1)
      return element
    }

    deleteRange(bounds: Bounds<unknown>): this {
      return this.withRoot(this.persistent().deleteRange(bounds).root)
    }
  }
}
