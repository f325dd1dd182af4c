import { DecodeError } from '../core/errors.js'
import type { Json } from './format.js'
import { reasonOf } from './path.js'

/** JSON without a `<`, so that a server can put it in a `<script>` element as it is. */
export function toText(data: Json): string {
  return JSON.stringify(data).replaceAll('<', '\\u003c')
}

/** JSON starts with an ASCII character, so UTF-16 shows by a zero even with no byte order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8'
}

function textOf(input: unknown): string {
  if (typeof input === 'string') return input.replace(/^\uFEFF/, '')
  let bytes: Uint8Array
  if (ArrayBuffer.isView(input)) {
    bytes = new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
  } else if (Object.prototype.toString.call(input) === '[object ArrayBuffer]') {
    bytes = new Uint8Array(input as ArrayBuffer)
  } else {
    throw new DecodeError(
      '$',
      `expected text or bytes, got ${input === null ? null : typeof input}`,
    )
  }
  const encoding = encodingOf(bytes)
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch (cause) {
    const reason = `the bytes are cut off, or are not ${encoding.toUpperCase()}`
    throw new DecodeError('$', `${reason}: save the file as UTF-8`, { cause })
  }
}

export function fromText(input: unknown): unknown {
  const text = textOf(input)
  try {
    return JSON.parse(text)
  } catch (cause) {
    const reason = `the text (${text.length} characters) is cut off, or is not JSON`
    throw new DecodeError('$', `${reason}: ${reasonOf(cause)}`, { cause })
  }
}
