import { diff, merge } from './algebra.js'
import { EMPTY, Slot, type BNode, type BTreeEngine } from './node.js'
import { build, concat, slice, transform } from './reshape.js'
import { get, locate } from './search.js'
import { scan, seek, some, step } from './traverse.js'
import { write } from './write.js'

const size = (root: BNode): number => root[Slot.Size]

/** A B+tree whose nodes hold at most `width` items, 3 or more. */
export function createBTreeEngine(width: number): BTreeEngine {
  return {
    name: 'BPlusTree',
    settings: { width, least: (width + 1) >> 1 },
    empty: EMPTY,
    size,
    get,
    locate,
    write,
    build,
    slice,
    concat,
    transform,
    merge,
    diff,
    some,
    scan,
    seek,
    step,
  }
}

/** docs/performance.md gives the measurements behind this width. */
export const bPlusTreeEngine: BTreeEngine = /* @__PURE__ */ createBTreeEngine(24)
