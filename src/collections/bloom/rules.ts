import { checkCount, checkOptions, refuse } from '../../core/checks.js'
import { rootShift, type Bits } from './bits.js'
import type { BloomFilterOptions } from './types.js'

export interface BloomRules {
  readonly expectedItems: number
  readonly falsePositiveRate: number
  /** A multiple of 32. */
  readonly bitSize: number
  readonly hashCount: number
  readonly shift: number
  /** `structuredClone` refuses a function. Without one it would give bits that nothing can read. */
  readonly uncloneable: unknown
}

export interface BloomState {
  readonly root: Bits
  readonly rules: BloomRules
}

const MAX_BITS = 0x1_0000_0000
/** What the least rate that a number can hold asks for. */
const MAX_HASHES = 1074

/** The rules for the options. A saved filter brings its own `shape`, as engines round logarithms apart. */
export function createRules(
  options: Partial<BloomFilterOptions> | undefined,
  shape?: Pick<BloomRules, 'bitSize' | 'hashCount'>,
): BloomRules {
  const { expectedItems: items, falsePositiveRate: rate = 0.01 } = checkOptions(options)
  const expectedItems = checkCount('expectedItems', items as number, 1)
  if (typeof rate !== 'number') refuse('falsePositiveRate', 'a number', rate)
  if (!(rate > 0 && rate < 1)) refuse('falsePositiveRate', 'above 0 and below 1', rate, RangeError)
  const { bitSize, hashCount } = shape ?? shapeFor(expectedItems, rate)
  if (checkCount('bitSize', bitSize, 32) > MAX_BITS || bitSize % 32 !== 0) {
    refuse('bitSize', 'a multiple of 32, up to 2 ** 32', bitSize, RangeError)
  }
  if (checkCount('hashCount', hashCount, 1) > MAX_HASHES) {
    refuse('hashCount', `at most ${MAX_HASHES}`, hashCount, RangeError)
  }
  const shift = rootShift(bitSize / 32)
  return {
    expectedItems,
    falsePositiveRate: rate,
    bitSize,
    hashCount,
    shift,
    uncloneable: createRules,
  }
}

/** The best whole number of hashes, and the fewest words that reach the rate with that number. */
function shapeFor(items: number, rate: number): Pick<BloomRules, 'bitSize' | 'hashCount'> {
  const hashCount = Math.max(1, Math.round(-Math.log2(rate)))
  const bitsPerItem = -hashCount / Math.log1p(-(rate ** (1 / hashCount)))
  const bitSize = 32 * Math.ceil((items * bitsPerItem) / 32)
  if (bitSize > MAX_BITS) {
    const most = Math.floor(MAX_BITS / bitsPerItem)
    refuse('expectedItems', `at most ${most} for a rate of ${rate}`, items, RangeError)
  }
  return { bitSize, hashCount }
}

/** Whether a value has the same bits under both. */
export function sameShape(a: BloomRules, b: BloomRules): boolean {
  return a.bitSize === b.bitSize && a.hashCount === b.hashCount
}
