import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { randomSource } from '../../support/keys.js'

const EDITS = 20_000

/**
 * Reads a recording in the format of josephg/editing-traces: JSON, gzipped or not, whose
 * `txns[].patches` are `[position, removed, insertedText]` and lead to `endContent`.
 */
function readTyping(path) {
  const bytes = readFileSync(path)
  const gzipped = bytes[0] === 0x1f && bytes[1] === 0x8b
  const { startContent = '', endContent, txns } = JSON.parse(gzipped ? gunzipSync(bytes) : bytes)
  if (!Array.isArray(txns) || typeof endContent !== 'string') {
    throw new Error(`${path} is not a recording: it needs txns and endContent`)
  }
  return { startContent, endContent, patches: txns.flatMap(({ patches }) => patches) }
}

/** Mostly single keys at a cursor, with backspaces, jumps, and a few cuts and pastes. */
function generateTyping() {
  const random = randomSource(1)
  const below = (limit) => Math.floor(random() * limit)
  const letters = (count) =>
    Array.from({ length: count }, () => 'abcdefghijklmnopqrstuvwxyz \n'[below(28)]).join('')
  const patches = []
  let text = ''
  let cursor = 0
  while (patches.length < EDITS) {
    if (random() < 0.05) cursor = below(text.length + 1)
    const roll = random()
    const removed = Math.min(cursor, roll < 0.02 ? below(40) : roll < 0.15 ? 1 : 0)
    const inserted = removed > 0 ? '' : letters(roll > 0.97 ? 1 + below(40) : 1)
    cursor -= removed
    patches.push([cursor, removed, inserted])
    text = text.slice(0, cursor) + inserted + text.slice(cursor + removed)
    cursor += inserted.length
  }
  return { startContent: '', endContent: text, patches }
}

/** The recording at `path`, or else generated typing, with each text as an array of characters. */
export function loadTyping(path) {
  const { startContent, endContent, patches } = path ? readTyping(path) : generateTyping()
  return {
    start: [...startContent],
    edits: patches.map(([position, removed, text]) => ({ position, removed, items: [...text] })),
    endContent,
  }
}
