// A patch to a plain array, object, map or set copies it. Charged one by one, the copies of a file
// that is over the limit would fill the memory before it is refused. So once they add up, the
// patches still to come are priced ahead, by the same `Copying` that will charge them.

import type { Budget } from './budget.js'
import type { Copying } from './form.js'
import { isObject, isRecord, type Fields } from './format.js'

/** Less copying than this is not worth a pass over the document. */
const FIRST_LOOK = 500_000

/** A value that patches copy, and a length that it has at least. */
export interface Copied {
  readonly copying: Copying
  readonly length: number
}

const listIn = (json: unknown): unknown[] => (Array.isArray(json) ? json : [])

/** How much longer a patch is sure to make its value. */
function growthOf(patch: Fields): number {
  let growth = -listIn(patch.removed).length
  for (const splice of listIn(patch.splices ?? patch.states)) {
    const [, removed, inserted] = listIn(splice)
    growth += listIn(inserted).length - (typeof removed === 'number' ? removed : 0)
  }
  return growth
}

/** The least that the patches of a document copy. `loaded` has the shared values read so far. */
function leastCopying(document: Fields, loaded: readonly (Copied | undefined)[]): number {
  const shared = [...loaded]
  let total = 0
  const sourceOf = (json: unknown): Copied | undefined =>
    isRecord(json) && typeof json.$ === 'number' ? shared[json.$] : undefined
  // A cycle, which data that is not text can have, is left for the reader to refuse.
  const seen = new Set<unknown>()
  const addPatchesIn = (top: unknown): void => {
    const waiting = [top]
    while (waiting.length > 0) {
      const json = waiting.pop()
      if (!isObject(json) || seen.has(json)) continue
      seen.add(json)
      for (const child of Object.values(json)) if (isObject(child)) waiting.push(child)
      if (!isRecord(json) || json.$ !== 'patch') continue
      const older = sourceOf(json.from)
      if (older) total += older.copying.work(older.length, json)
    }
  }
  listIn(document.shared).forEach((json, position) => {
    addPatchesIn(json)
    if (position < loaded.length || !isRecord(json)) return
    const older = sourceOf(json.$ === 'patch' ? json.from : json)
    shared[position] = older && { ...older, length: Math.max(older.length + growthOf(json), 0) }
  })
  addPatchesIn(document.value)
  return total
}

/** Charges the copies that one document makes. */
export class Copies {
  private paid = 0
  private nextLook = FIRST_LOOK

  constructor(
    private readonly document: Fields,
    private readonly budget: Budget,
    private readonly loaded: () => (Copied | undefined)[],
  ) {}

  charge({ copying, length }: Copied, patch: Fields): void {
    const work = copying.work(length, patch)
    this.budget.spend(work)
    this.paid += work
    if (this.paid < this.nextLook) return
    this.nextLook = this.paid * 2
    this.budget.foresee(leastCopying(this.document, this.loaded()) - this.paid)
  }
}
