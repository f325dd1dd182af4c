// The bits as text: base64 of bytes, where bit i is `1 << (i % 8)` in byte `i >> 3`.

import { fromBase64, toBase64 } from '../../core/base64.js'
import { refuse } from '../../core/checks.js'
import { withBits, wordAt, type Bits } from './bits.js'
import type { BloomRules } from './rules.js'

const LITTLE_ENDIAN = true

export function bitsToText(root: Bits, { bitSize, shift }: BloomRules): string {
  const words = new DataView(new ArrayBuffer(bitSize / 8))
  for (let i = 0; i < bitSize / 32; i++)
    words.setInt32(4 * i, wordAt(root, shift, i), LITTLE_ENDIAN)
  return toBase64(new Uint8Array(words.buffer))
}

export function bitsFromText(text: string, { bitSize, shift }: BloomRules): Bits {
  const bytes = typeof text === 'string' ? fromBase64(tidied(text)) : undefined
  if (bytes?.length !== bitSize / 8) {
    const start = typeof text === 'string' && text.length > 40 ? `${text.slice(0, 40)}...` : text
    refuse('bits', `${bitSize / 8} bytes in base64`, start)
  }
  const words = new DataView(bytes.buffer)
  const owner = {}
  let root: Bits = null
  for (let i = 0; i < bitSize / 32; i++) {
    root = withBits(root, shift, i, words.getInt32(4 * i, LITTLE_ENDIAN), owner)
  }
  return root
}

/** Base64 that has passed through other tools may be wrapped in lines, or lack its padding. */
function tidied(text: string): string {
  const digits = text.replace(/[\t\n\f\r ]/g, '')
  return digits.padEnd(4 * Math.ceil(digits.length / 4), '=')
}
