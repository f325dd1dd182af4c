// Saved changes depend on every constant and step in this folder, so they must never change. That is
// why it shares nothing with the hashing of the collections.

const SEED = 0x70657264
const PRIME = 2 ** 31 - 1
/** A primitive root of the prime, so that its powers take the longest to repeat. */
const IN_ORDER = 48271

export function mix(state: number, word: number): number {
  let bits = Math.imul(state ^ word, 0x9e3779b1)
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b)
  return bits ^ (bits >>> 13)
}

export function pair(first: number, second: number): number {
  return mix(mix(SEED, first), second)
}

export function digestText(text: string): number {
  let state = mix(SEED, text.length)
  for (let i = 0; i < text.length; i++) state = mix(state, text.charCodeAt(i))
  return state
}

/** A product modulo the prime, in two halves that each fit a double. */
function times(a: number, b: number): number {
  return (((a * (b >>> 16)) % PRIME) * 2 ** 16 + a * (b & 0xffff)) % PRIME
}

/**
 * A list of digests as a polynomial. Two runs join in O(1), so a tree can remember one for each
 * node, and the total is the same for every shape of tree.
 */
export class Run {
  count = 0
  private total = 0
  private power = 1

  /** With a factor of 1 the polynomial is a sum, which no order of elements changes. */
  constructor(private readonly factor: number = IN_ORDER) {}

  static of<T>(elements: Iterable<T>, digest: (element: T) => number): Run {
    const run = new Run()
    for (const element of elements) run.push(digest(element))
    return run
  }

  push(digest: number): void {
    this.total = (this.total * this.factor + (digest >>> 0)) % PRIME
    this.power = (this.power * this.factor) % PRIME
    this.count++
  }

  append(run: Run): this {
    this.total = (times(this.total, run.power) + run.total) % PRIME
    this.power = times(this.power, run.power)
    this.count += run.count
    return this
  }

  digest(): number[] {
    return [this.count, this.total]
  }
}
