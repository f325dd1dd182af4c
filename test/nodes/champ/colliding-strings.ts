const step = (state: number, text: string) =>
  [...text].reduce((hash, char) => Math.imul(hash ^ char.charCodeAt(0), 0x01000193), state)

/**
 * Two blocks that take FNV-1a from `state` to one state. Two code units get the high halves to
 * agree, by the birthday bound, and a third cancels what differs in the low ones.
 */
function twinBlocks(state: number): [string, string] {
  const seen = new Map<number, string>()
  for (let i = 0; ; i++) {
    const block = String.fromCharCode(0x100 + (i % 251), 0x100 + i)
    const twin = seen.get(step(state, block) >>> 16)
    if (twin)
      return [`${twin}\0`, block + String.fromCharCode(step(state, block) ^ step(state, twin))]
    seen.set(step(state, block) >>> 16, block)
  }
}

/** Different strings with one `hashString`: each is a different choice among twin blocks. */
export function collidingStrings(count: number) {
  let strings = ['']
  while (strings.length < count) {
    const twins = twinBlocks(step(0x811c9dc5 | 0, strings[0]))
    strings = strings.flatMap((start) => twins.map((block) => start + block))
  }
  return strings.slice(0, count)
}
