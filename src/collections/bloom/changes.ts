import { refuse } from '../../core/checks.js'
import { someDifferentWord, withBits } from './bits.js'
import type { Filter } from './filter.js'
import { sameShape, type BloomState } from './rules.js'

/** The positions of the bits that `newer` adds, ascending, unless it lost one or has another shape. */
export function bloomChanges(older: BloomState, newer: BloomState): number[] | undefined {
  if (!sameShape(older.rules, newer.rules)) return undefined
  const added: number[] = []
  const lost = someDifferentWord(older.root, newer.root, older.rules.shift, (i, before, after) => {
    for (let bit = 0; bit < 32; bit++) if (((after & ~before) >>> bit) & 1) added.push(32 * i + bit)
    return before & ~after
  })
  return lost ? undefined : added
}

/** Sets the bits that `bloomChanges` gave. */
export function patchBloom(filter: Filter, positions: Iterable<number>): Filter {
  const { bitSize, shift } = filter.rules
  const owner = {}
  let root = filter.root
  for (const bit of positions) {
    if (!Number.isInteger(bit) || bit < 0 || bit >= bitSize) {
      refuse('a bit', `an integer from 0 to ${bitSize - 1}`, bit, RangeError)
    }
    root = withBits(root, shift, bit >>> 5, 1 << (bit & 31), owner)
  }
  return filter.withRoot(root)
}
