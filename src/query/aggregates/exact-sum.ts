// Sums without rounding, so that a total does not depend on the order of its additions. Every finite
// number is an integer times a power of two, and so is any sum of them.

/** `digits * 2 ** exponent`. */
interface Scaled {
  readonly digits: bigint
  readonly exponent: number
}

/** A number stands for itself. Sums of integers stay numbers, and so allocate nothing. */
export type ExactSum = number | Scaled

const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8))

function scaled(value: ExactSum): Scaled {
  if (typeof value !== 'number') return value
  if (Number.isInteger(value)) return { digits: BigInt(value), exponent: 0 }
  float.setFloat64(0, value)
  const biased = (float.getUint16(0) >> 4) & 0x7ff
  const exponent = Math.max(biased, 1) - 1075
  // In two steps, since 2 ** -exponent may be too large for a number.
  return { digits: BigInt(value * 2 ** 537 * 2 ** (-exponent - 537)), exponent }
}

const isFiniteSum = (sum: ExactSum): boolean => typeof sum !== 'number' || Number.isFinite(sum)

export function addExactly(a: ExactSum, b: ExactSum): ExactSum {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b
    // Taking away the greater term is always exact, so this holds only if nothing was rounded.
    if (sum - a === b && sum - b === a) return sum
  }
  if (!isFiniteSum(a) || !isFiniteSum(b)) {
    return (isFiniteSum(a) ? 0 : Number(a)) + (isFiniteSum(b) ? 0 : Number(b))
  }
  const left = scaled(a)
  const right = scaled(b)
  const exponent = Math.min(left.exponent, right.exponent)
  const digits =
    (left.digits << BigInt(left.exponent - exponent)) +
    (right.digits << BigInt(right.exponent - exponent))
  return { digits, exponent }
}

/** The number nearest to a sum. */
export function rounded(sum: ExactSum): number {
  if (typeof sum === 'number') return sum
  const sign = sum.digits < 0n ? -1 : 1
  const digits = sum.digits * BigInt(sign)
  // `Number` rounds rightly but may overflow. It needs only the top bits, and whether any follow.
  const excess = Math.max(digits.toString(16).length * 4 - 64, 0)
  const top = digits >> BigInt(excess)
  const sticky = top << BigInt(excess) === digits ? 0n : 1n
  return sign * Number(top | sticky) * 2 ** (sum.exponent + excess)
}
