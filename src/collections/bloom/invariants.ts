import { demand } from '../../core/invariant.js'
import { countBits } from '../../nodes/bits.js'
import { countOf, Layout, type Bits } from './bits.js'
import type { BloomState } from './rules.js'

export function checkBloomFilter({ root, rules }: BloomState): void {
  const count = (node: Bits, shift: number, start: number): number => {
    if (node === null) return 0
    let total = 0
    for (let i = 0; i < Layout.Width; i++) {
      const index = start + (i << shift)
      demand(!node[i] || 32 * index < rules.bitSize, 'a bit lies past the end')
      total +=
        shift > 0
          ? count(node[i] as Bits, shift - Layout.LevelBits, index)
          : countBits(node[i] as number)
    }
    demand(total > 0, 'a node has no bit set')
    demand(total === countOf(node), 'a node miscounts its bits')
    return total
  }
  count(root, rules.shift, 0)
}
