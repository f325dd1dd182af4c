import { checkOptionalFunction } from '../../core/checks.js'
import { ABSENT } from '../../core/protocol.js'
import { Comparer } from '../compare/comparer.js'
import { MOST_REPEATED, PairMemo } from '../compare/pair-memo.js'
import { commonContainer, isObject } from '../containers/index.js'
import { checkDepth } from '../errors.js'
import type { DeepConflict, DeepMerge, ResolveDeep } from '../types.js'
import { mergeKeyed } from './keyed.js'
import { mergeLists } from './lists.js'
import type { Merging, Sides } from './merging.js'

interface Outcome {
  readonly merged: object | undefined
  readonly conflicts: number
}

class Merger implements Merging {
  readonly comparer = new Comparer()
  readonly conflicts: DeepConflict[] = []
  private readonly path: unknown[] = []
  /** By base and theirs, and then by ours. */
  private readonly outcomes = new PairMemo<Map<object, Outcome>>()

  constructor(private readonly resolve: ResolveDeep | undefined) {}

  get depth(): number {
    return this.path.length
  }

  merge(base: unknown, ours: unknown, theirs: unknown): unknown {
    if (Object.is(base, theirs) || Object.is(ours, theirs)) return ours
    if (Object.is(base, ours)) return this.equal(base, theirs) ? ours : theirs
    if (isObject(base) && isObject(ours) && isObject(theirs)) {
      const merged = this.mergeInside({ base, ours, theirs })
      if (merged) return merged
    }
    if (this.equal(base, theirs) || this.equal(ours, theirs)) return ours
    if (this.equal(base, ours)) return theirs
    return this.decide({ path: this.path.slice(), base, ours, theirs })
  }

  mergeAt(step: unknown, base: unknown, ours: unknown, theirs: unknown): unknown {
    this.path.push(step)
    const merged = this.merge(base, ours, theirs)
    this.path.pop()
    return merged
  }

  conflictAt(step: unknown, conflict: Omit<DeepConflict, 'path'>): unknown {
    return this.decide({ path: [...this.path, step], ...conflict })
  }

  private equal(a: unknown, b: unknown): boolean {
    return this.comparer.equal(a, b, this.depth)
  }

  private decide(conflict: DeepConflict): unknown {
    const { resolve } = this
    this.conflicts.push(conflict)
    return resolve ? resolve(conflict) : conflict.ours
  }

  private mergeInside(sides: Sides): object | undefined {
    const { base, ours, theirs } = sides
    const container = commonContainer(base, theirs)
    if (!container || !commonContainer(base, ours)) return undefined
    const outcomes = this.outcomes.get(base, theirs) ?? new Map<object, Outcome>()
    const known = outcomes.get(ours)
    if (known?.conflicts === 0) return known.merged
    if (known && known.conflicts > MOST_REPEATED) return undefined
    checkDepth(this.depth)
    const start = this.conflicts.length
    const merged =
      container.form === 'list'
        ? mergeLists(container, sides, this)
        : mergeKeyed(container, sides, this)
    // The whole is about to be one conflict.
    if (!merged) this.conflicts.length = start
    outcomes.set(ours, { merged, conflicts: this.conflicts.length - start })
    this.outcomes.set(base, theirs, outcomes)
    return merged
  }
}

/**
 * Merges two lines of edits from one `base`, down to single fields: it applies to `ours` what
 * `theirs` changed. Where both changed one place to different ends, ours stays, unless `resolve`
 * gives a value or `ABSENT`. Values compare by contents. It costs as `diffDeep` of each side.
 */
export function merge3Deep<State>(
  base: State,
  ours: State,
  theirs: State,
  resolve?: ResolveDeep,
): DeepMerge<State> {
  const merger = new Merger(checkOptionalFunction('resolve', resolve))
  const merged = merger.merge(base, ours, theirs)
  return { merged: (merged === ABSENT ? undefined : merged) as State, conflicts: merger.conflicts }
}
