/** What became of one key from one version to another. `NONE` stands for a missing side. */
export interface Step {
  readonly key: unknown
  readonly before: unknown
  /** The same as `before` if the entry only moved. */
  readonly after: unknown
  /** Whether the entry left its position, in a collection that keeps insertion order. */
  readonly moved: boolean
}
