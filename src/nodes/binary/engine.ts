import { plainWrites } from '../plain-writes.js'
import { diff } from './diff.js'
import { merge } from './merge.js'
import { sizeOf, type BinaryEngine, type Scheme, type Tree } from './node.js'
import { build, slice, transform } from './reshape.js'
import { get, locate } from './search.js'
import { scan, seek, some, step } from './traverse.js'
import { write } from './write.js'

/** The binary tree that `scheme` keeps in balance. */
export function createBinaryEngine(
  name: string,
  scheme: Scheme,
  settings: BinaryEngine['settings'] = {},
): BinaryEngine {
  return {
    name,
    shape: name + JSON.stringify(settings),
    settings,
    scheme,
    empty: null,
    top: (root) => root,
    size: sizeOf,
    get,
    locate,
    write,
    ...plainWrites<Tree>(write),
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
