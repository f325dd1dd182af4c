import { hashNumber } from '../../../src/core/hash.js'

/** The inverse of `Math.imul` by the multiplier in `mix`. */
const INVERSE = 0x119de1f3

/** The number that an equality's `hash` must answer for the trie to see exactly `bits`. */
export function unmixed(bits: number) {
  const spread = Math.imul(bits ^ (bits >>> 16), INVERSE)
  const number = spread ^ (spread >>> 16)
  if (hashNumber(number) !== (bits | 0)) throw new Error('unmixed no longer inverts hashNumber')
  return number
}

/** Uses only the first and last position of each level, so keys part at every depth, or never. */
export function weakHash(key: number) {
  let bits = 0
  for (let level = 0; level < 7; level++) if (((key % 97) >> level) & 1) bits |= 31 << (5 * level)
  return unmixed(bits)
}
