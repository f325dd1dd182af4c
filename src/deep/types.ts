/** The steps from a state to a value in it: fields, indexes, keys, ids and members of sets. */
export type Path = readonly unknown[]

/** One difference between two states. Each index holds once the changes before it are applied. */
export type DeepChange =
  | {
      readonly type: 'added'
      readonly path: Path
      readonly after: unknown
      /** Its position, where its parent keeps an order and it is not last. */
      readonly index?: number
    }
  | {
      readonly type: 'removed'
      readonly path: Path
      readonly before: unknown
      /** Its position, where its parent keeps an order and it was not last. */
      readonly index?: number
    }
  | {
      readonly type: 'changed'
      readonly path: Path
      readonly before: unknown
      readonly after: unknown
    }
  | {
      /** In the array or sequence at `path`, the elements `before` gave way to those `after`. */
      readonly type: 'spliced'
      readonly path: Path
      readonly index: number
      readonly before: readonly unknown[]
      readonly after: readonly unknown[]
    }
  | {
      /** The row, entry or member at `path` took another position among the others. */
      readonly type: 'moved'
      readonly path: Path
      readonly from: number
      readonly to: number
    }

/** A place that both sides changed, to different ends. `ABSENT` stands for no entry. */
export interface DeepConflict {
  /**
   * Unset where the sides are values. For `'splice'` they are arrays: a stretch of a sequence, whose
   * start in the base ends the path. For `'move'` they are the positions of one entry.
   */
  readonly type?: 'splice' | 'move'
  readonly path: Path
  readonly base: unknown
  readonly ours: unknown
  readonly theirs: unknown
}

/** Decides a conflict, by giving one of its sides or another value of their form. */
export type ResolveDeep = (conflict: DeepConflict) => unknown

/** What `merge3Deep` gives. */
export interface DeepMerge<State> {
  readonly merged: State
  /** Every conflict, including those that `resolve` decided. */
  readonly conflicts: DeepConflict[]
}
