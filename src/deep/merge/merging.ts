import type { Comparer } from '../compare/comparer.js'
import type { DeepConflict } from '../types.js'

export interface Sides<Value = object> {
  readonly base: Value
  readonly ours: Value
  readonly theirs: Value
}

/** What the merge of one container needs from the walk. */
export interface Merging {
  readonly comparer: Comparer
  readonly depth: number
  /** Merges the values one step further in. */
  mergeAt(step: unknown, base: unknown, ours: unknown, theirs: unknown): unknown
  /** Reports a conflict one step further in, and gives the decision. */
  conflictAt(step: unknown, conflict: Omit<DeepConflict, 'path'>): unknown
}
