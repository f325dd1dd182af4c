/** Most walks end sooner than this, and so never pay for a memo. */
const UNRECORDED = 64

/**
 * A pair that comes again with more changes or conflicts than this is reported as one. A nest that
 * holds it in many places would otherwise multiply them.
 */
export const MOST_REPEATED = 16

/** What a walk found for pairs of objects, so that one held in many places is not read each time. */
export class PairMemo<Result> {
  private results: Map<object, Map<object, Result>> | undefined = undefined
  private count = 0

  get(a: object, b: object): Result | undefined {
    return this.results?.get(a)?.get(b)
  }

  set(a: object, b: object, result: Result): void {
    this.count++
    if (this.count <= UNRECORDED) return
    this.results ??= new Map()
    this.results.set(a, (this.results.get(a) ?? new Map<object, Result>()).set(b, result))
  }
}
