import { plainWrites } from '../plain-writes.js'
import { diff } from './diff.js'
import { merge } from './merge.js'
import {
  rooted,
  sizeOf,
  type BalancedScheme,
  type BinaryEngine,
  type BinaryRules,
  type Scheme,
  type Tree,
} from './node.js'
import * as pathCopy from './path-copy.js'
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

/** A binary tree whose persistent writes are the direct recursions of path-copy.ts. */
export function createBalancedEngine(name: string, scheme: BalancedScheme): BinaryEngine {
  const engine = createBinaryEngine(name, scheme)
  return {
    ...engine,
    put: (root, key, value, rules: BinaryRules, owner) =>
      owner === null
        ? rooted(pathCopy.put(root, key, value, rules, scheme), scheme, null)
        : engine.put(root, key, value, rules, owner),
    remove: (root, key, rules: BinaryRules, owner) =>
      owner === null
        ? rooted(pathCopy.remove(root, key, rules), scheme, null)
        : engine.remove(root, key, rules, owner),
  }
}
