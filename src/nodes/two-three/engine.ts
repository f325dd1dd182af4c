import { plainWrites } from '../plain-writes.js'
import type { Engine } from '../engine.js'
import { diff, merge } from './algebra.js'
import { EMPTY, type TwoThreeNode } from './node.js'
import { put } from './path-copy.js'
import { build, slice, transform } from './reshape.js'
import { get, locate } from './search.js'
import { scan, seek, some, step, type TwoThreePlace } from './traverse.js'
import { write } from './write.js'

function createEngine(): Engine<TwoThreeNode, TwoThreePlace> {
  const plain = plainWrites(write)
  return {
    name: 'TwoThreeTree',
    shape: 'TwoThreeTree',
    empty: EMPTY,
    size: (root) => root.size,
    get,
    locate,
    write,
    ...plain,
    put: (root, key, value, rules, owner) =>
      owner === null ? put(root, key, value, rules) : plain.put(root, key, value, rules, owner),
    build,
    slice,
    transform,
    merge,
    diff,
    some,
    scan,
    seek: (root, index) => seek(root, index),
    step,
  }
}

export const twoThreeEngine: Engine<TwoThreeNode, TwoThreePlace> = /* @__PURE__ */ createEngine()
