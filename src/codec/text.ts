import { textOfUnits } from '../core/base64.js'
import { tagOf } from '../core/built-ins.js'
import { DecodeError } from '../core/errors.js'
import type { Json } from './format.js'
import { reasonOf } from './path.js'

/** JSON without a `<`, so that a server can put it in a `<script>` element as it is. */
export function toText(data: Json): string {
  return JSON.stringify(data).replaceAll('<', '\\u003c')
}

const isBuffer = (value: unknown): value is ArrayBuffer => tagOf(value) === 'ArrayBuffer'

function bytesOf(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) {
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
  }
  if (isBuffer(input)) return new Uint8Array(input)
  throw new DecodeError('$', `expected text or bytes, got ${input === null ? null : typeof input}`)
}

/** JSON starts with an ASCII character, so UTF-16 shows by a zero even with no byte order mark. */
function encodingOf([first, second]: Uint8Array): 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'UTF-16LE'
  return (first === 0xfe && second === 0xff) || first === 0 ? 'UTF-16BE' : 'UTF-8'
}

/** jsdom and React Native have no `TextDecoder`. `decodeURIComponent` is as strict. */
function fromUtf8(bytes: Uint8Array): string {
  if (typeof TextDecoder === 'function') {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  }
  const escaped = (byte: string): string => `%${byte.charCodeAt(0).toString(16)}`
  return textOfUnits(bytes).replace(/[\x80-\xff]+/g, (run) =>
    decodeURIComponent(Array.from(run, escaped).join('')),
  )
}

function fromUtf16(bytes: Uint8Array, isLittleEndian: boolean): string {
  if (bytes.length % 2 > 0) throw new RangeError('the last character has one byte')
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const units = new Uint16Array(bytes.length / 2)
  for (let i = 0; i < units.length; i++) units[i] = view.getUint16(2 * i, isLittleEndian)
  return textOfUnits(units)
}

function textOf(input: unknown): string {
  if (typeof input === 'string') return input
  const bytes = bytesOf(input)
  const encoding = encodingOf(bytes)
  try {
    return encoding === 'UTF-8' ? fromUtf8(bytes) : fromUtf16(bytes, encoding === 'UTF-16LE')
  } catch (cause) {
    const reason = `the bytes are cut off, or are not ${encoding}`
    throw new DecodeError('$', `${reason}: save the file as UTF-8`, { cause })
  }
}

export function fromText(input: unknown): unknown {
  const text = textOf(input).replace(/^\uFEFF/, '')
  try {
    return JSON.parse(text)
  } catch (cause) {
    const reason = `the text (${text.length} characters) is cut off, or is not JSON`
    throw new DecodeError('$', `${reason}: ${reasonOf(cause)}`, { cause })
  }
}
