// The bits as text: base64 of bytes, where bit i is `1 << (i % 8)` in byte `i >> 3`.

import { refuse } from '../../core/checks.js'
import { withBits, wordAt, type Bits } from './bits.js'
import type { BloomRules } from './rules.js'

/** Three words are twelve bytes, and so whole base64 digits: blocks of them can be joined. */
const BLOCK_WORDS = 3072

export function bitsToText(root: Bits, { bitSize, shift }: BloomRules): string {
  let text = ''
  for (let start = 0; start < bitSize / 32; start += BLOCK_WORDS) {
    let bytes = ''
    for (let i = start; i < Math.min(start + BLOCK_WORDS, bitSize / 32); i++) {
      const word = wordAt(root, shift, i)
      bytes += String.fromCharCode(word & 255, (word >>> 8) & 255, (word >>> 16) & 255, word >>> 24)
    }
    text += btoa(bytes)
  }
  return text
}

export function bitsFromText(text: string, { bitSize, shift }: BloomRules): Bits {
  const bytes = decodeBase64(text)
  if (bytes?.length !== bitSize / 8) {
    const start = typeof text === 'string' && text.length > 40 ? `${text.slice(0, 40)}...` : text
    refuse('bits', `${bitSize / 8} bytes in base64`, start)
  }
  const owner = {}
  let root: Bits = null
  for (let i = 0; i < bytes.length; i += 4) {
    let word = 0
    for (let byte = 3; byte >= 0; byte--) word = (word << 8) | bytes.charCodeAt(i + byte)
    root = withBits(root, shift, i / 4, word, owner)
  }
  return root
}

function decodeBase64(text: unknown): string | undefined {
  if (typeof text !== 'string') return undefined
  // Read outside the `try`, so that a platform without `atob` is not taken for bad text.
  const decode = atob
  try {
    return decode(text)
  } catch {
    return undefined
  }
}
