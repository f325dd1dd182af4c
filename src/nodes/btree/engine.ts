import { diff, merge } from './algebra.js'
import { EMPTY, Slot, type BTreeEngine } from './node.js'
import { build, slice, transform } from './reshape.js'
import { get, locate } from './search.js'
import { scan, seek, some, step } from './traverse.js'
import { put, remove, write } from './write.js'

/** A B+tree whose nodes hold at most `width` items, 3 or more. */
export function createBTreeEngine(width: number): BTreeEngine {
  return {
    name: 'BPlusTree',
    shape: width,
    width,
    // With a half, most deletions would pool two nodes only to split them again.
    fewest: Math.max(Math.ceil(width / 3), 2),
    empty: EMPTY,
    size: (root) => root[Slot.Size],
    get,
    locate,
    write,
    put,
    remove,
    build,
    slice,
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
