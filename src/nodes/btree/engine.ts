import { plainWrites } from '../plain-writes.js'
import { diff, merge } from './algebra.js'
import { EMPTY, Slot, type BNode, type BTreeEngine } from './node.js'
import { build, slice, transform } from './reshape.js'
import { get, locate } from './search.js'
import { scan, seek, some, step } from './traverse.js'
import { write } from './write.js'

/** A B+tree whose nodes hold at most `width` items, 3 or more. */
export function createBTreeEngine(width: number): BTreeEngine {
  return {
    name: 'BPlusTree',
    shape: width,
    width,
    empty: EMPTY,
    size: (root) => root[Slot.Size],
    get,
    locate,
    write,
    ...plainWrites<BNode>(write),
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
