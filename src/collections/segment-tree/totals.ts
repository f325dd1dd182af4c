import type { Concat } from './node.js'

export interface SegmentRules {
  /** The object that the user gave. */
  readonly monoid: object
  readonly empty: unknown
  readonly concat: Concat
}

export interface SegmentState {
  readonly root: unknown
  readonly rules: SegmentRules
  readonly size: number
}
