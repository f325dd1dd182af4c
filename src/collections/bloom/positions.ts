// Which bits stand for a value. Saved filters depend on every constant and step in this file, so it
// must never change. That is why it shares nothing with the hashing of the other collections.

import { InvalidKeyError } from '../../core/errors.js'

/** Keeps `1`, `'1'` and `1n` apart. */
const enum Tag {
  String = 1,
  Number,
  Other,
}

/** The two halves of a 64-bit hash. */
const lanes = /* @__PURE__ */ new Int32Array(2)
const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8))

/** The finalizer of MurmurHash3: each bit of the input sways every bit of the result. */
function avalanche(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b)
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
  return bits ^ (bits >>> 16)
}

function finishHash(low: number, high: number, tag: Tag): void {
  lanes[0] = avalanche(low ^ avalanche(high + Math.imul(tag, 0x9e3779b9)))
  lanes[1] = avalanche(high ^ lanes[0])
}

function hashText(text: string, tag: Tag): void {
  let low = 0x243f6a88
  let high = 0x13198a2e
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i)
    low = Math.imul(low ^ unit, 0x9e3779b1)
    low ^= low >>> 15
    high = Math.imul(high + unit, 0x7feb352d)
    high ^= high >>> 13
  }
  finishHash(low, high, tag)
}

/** Makes `value` the one that `position` answers for. */
export function hashValue(value: unknown): void {
  const type = typeof value
  if (type === 'string') hashText(value as string, Tag.String)
  else if (type === 'number' && !Number.isNaN(value)) {
    // The sum turns -0 into 0. NaN, which has many bit patterns, goes by its name.
    float.setFloat64(0, (value as number) + 0)
    finishHash(float.getInt32(4), float.getInt32(0), Tag.Number)
  } else if (type !== 'symbol' && Object(value) !== value) hashText(String(value), Tag.Other)
  else {
    throw new InvalidKeyError(
      value,
      'a BloomFilter holds primitives other than symbols, so give it an id or a string',
    )
  }
}

/** The bit for one round of the value that was hashed last. */
export function position(round: number, bitSize: number): number {
  // Each round is mixed afresh, as plain double hashing misses its rate in small filters. A
  // fraction of 48 bits spreads evenly over even the largest one.
  const mixed = avalanche(lanes[0] + Math.imul(round, lanes[1] | 1)) >>> 0
  return Math.floor(((mixed * 2 ** 16 + (lanes[1] >>> 16)) / 2 ** 48) * bitSize)
}
