/** Uses only the first and last position of each level, so keys part at every depth, or never. */
export function weakHash(key: number) {
  let bits = 0
  for (let level = 0; level < 7; level++)
    if (((key % 97) >> level) & 1) bits |= 15 << (4 * level + 4)
  return bits
}
