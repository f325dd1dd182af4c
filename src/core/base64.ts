// Bytes as text, without `btoa` or `Buffer`, which not every platform has.

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'
const PADDING = 61
/** Engines limit the number of a call's arguments. */
const UNITS_A_CALL = 8192

/** The string with these UTF-16 code units. */
export function textOfUnits(units: Uint8Array | Uint16Array): string {
  const parts: string[] = []
  for (let start = 0; start < units.length; start += UNITS_A_CALL) {
    const part = units.subarray(start, start + UNITS_A_CALL)
    parts.push(Reflect.apply(String.fromCharCode, undefined, part))
  }
  return parts.join('')
}

export function toBase64(bytes: Uint8Array): string {
  const units = new Uint8Array(Math.ceil(bytes.length / 3) * 4)
  for (let from = 0; from < bytes.length; from += 3) {
    const to = (from / 3) * 4
    const group = (bytes[from] << 16) | ((bytes[from + 1] ?? 0) << 8) | (bytes[from + 2] ?? 0)
    for (let i = 0; i < 4; i++) units[to + i] = DIGITS.charCodeAt((group >> (18 - 6 * i)) & 63)
  }
  return textOfUnits(units.fill(PADDING, Math.ceil((bytes.length * 4) / 3)))
}

/** The bytes of padded base64, or `undefined` for any other text. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> | undefined {
  if (text.length % 4 > 0) return undefined
  const values = new Int8Array(128).fill(-1)
  for (let i = 0; i < DIGITS.length; i++) values[DIGITS.charCodeAt(i)] = i
  const digitCount = text.length - Number(text.endsWith('=')) - Number(text.endsWith('=='))
  const bytes = new Uint8Array(Math.floor((digitCount * 3) / 4))
  for (let from = 0; from < digitCount; from += 4) {
    const to = (from / 4) * 3
    let group = 0
    for (let i = from; i < from + 4; i++) {
      const value = i < digitCount ? (values[text.charCodeAt(i)] ?? -1) : 0
      if (value < 0) return undefined
      group = (group << 6) | value
    }
    // A typed array ignores what is written past its end.
    for (let i = 0; i < 3; i++) bytes[to + i] = group >> (16 - 8 * i)
  }
  return bytes
}
