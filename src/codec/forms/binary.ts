// Buffers and their views, as base64 of little-endian bytes.

import { fromBase64, toBase64 } from '../../core/base64.js'
import type { Form } from '../form.js'

const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1

/** Turns the platform's order of bytes into the file's, and back. */
function reordered<Bytes extends Uint8Array>(bytes: Bytes, width: number) {
  if (IS_LITTLE_ENDIAN) return bytes
  return bytes.map((_, i) => bytes[i + width - 1 - 2 * (i % width)])
}

/** A view is saved as the bytes that it shows, and loads over a buffer of its own. */
function bytesOf(value: ArrayBuffer | ArrayBufferView): Uint8Array {
  if (!ArrayBuffer.isView(value)) return new Uint8Array(value)
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
}

function binaryForm(
  tag: string,
  width: number,
  create: (buffer: ArrayBuffer) => object,
): Form<ArrayBuffer | ArrayBufferView> {
  return {
    tag,
    since: 2,
    fields: ['bytes'],
    write: (value, writer) => ({ bytes: writer.value(toBase64(reordered(bytesOf(value), width))) }),
    read(node, reader) {
      const bytes = fromBase64(reader.string(node, 'bytes'))
      if (!bytes) throw new RangeError('its bytes are not in base64')
      if (bytes.length % width > 0) {
        throw new RangeError(`it has ${bytes.length} bytes, and each element takes ${width}`)
      }
      return create(reordered(bytes, width).buffer)
    },
  }
}

/** The bytes of an element. */
const VIEWS = {
  DataView: 1,
  Int8Array: 1,
  Uint8Array: 1,
  Uint8ClampedArray: 1,
  Int16Array: 2,
  Uint16Array: 2,
  Float16Array: 2,
  Int32Array: 4,
  Uint32Array: 4,
  Float32Array: 4,
  Float64Array: 8,
  BigInt64Array: 8,
  BigUint64Array: 8,
}

/** Finds the class by its name, as some platforms lack some of them. */
function createView(tag: string, buffer: ArrayBuffer): object {
  const View: unknown = Reflect.get(globalThis, tag)
  if (typeof View !== 'function') throw new TypeError(`this platform has no ${tag}`)
  return Reflect.construct(View, [buffer])
}

export const binaryForms: Form[] = [
  binaryForm('ArrayBuffer', 1, (buffer) => buffer),
  ...Object.entries(VIEWS).map(([tag, width]) =>
    binaryForm(tag, width, (buffer) => createView(tag, buffer)),
  ),
]
