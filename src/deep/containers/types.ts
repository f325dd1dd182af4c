// Everything in a nest is a leaf, or a container of one of two forms: keyed, or a list. The
// algorithms know only these two. A missing entry is `ABSENT` throughout.

/** A key whose value or position may differ between two nodes. */
export interface Difference {
  readonly key: unknown
  readonly before: unknown
  readonly after: unknown
  readonly moved?: boolean
}

export interface Order {
  readonly size: number
  indexOf(key: unknown): number
  keyAt(index: number): unknown
}

/** Several writes to a node, which stays as it is. Only `finish` checks uniqueness or capacity. */
export interface Draft {
  get(step: unknown): unknown
  set(step: unknown, value: unknown): void
  finish(): object
}

export interface KeyedDraft extends Draft {
  delete(key: unknown): void
  /** Set where a user chooses the order. A new key goes last. */
  readonly order?: {
    size(): number
    indexOf(key: unknown): number
    moveTo(key: unknown, index: number): void
  }
}

export interface ListDraft extends Draft {
  size(): number
  splice(index: number, count: number, items: readonly unknown[]): void
}

interface Access<Node> {
  size(node: Node): number
  get(node: Node, step: unknown): unknown
  /** The node with one write, faster than by a draft. A list's index must be present. */
  with(node: Node, step: unknown, value: unknown): object
  /** Replaces a present value in one walk, where `get` and `with` would take two. */
  update?(node: Node, step: unknown, change: (value: unknown) => unknown): object
}

export interface Keyed<Node = object> extends Access<Node> {
  /** An object's keys are strings, a row holds its own key, and a set's member is its own key. */
  readonly form: 'object' | 'map' | 'table' | 'set'
  entries(node: Node): Iterable<readonly [unknown, unknown]>
  /** It skips what the nodes share. `undefined` if no writes to `older` can give `newer`. */
  differences(older: Node, newer: Node): Difference[] | undefined
  open(node: Node): KeyedDraft
  /** Set where a user chooses the order. */
  orderOf?(node: Node): Order
  /** The key of a value that holds its own. */
  keyOf?(node: Node, value: unknown): unknown
  /** The value that a missing key stands for, in a merge. */
  blankOf?(node: Node): unknown
}

/** A stretch outside which two lists hold the very same elements. */
export interface Window {
  /** Where it starts in the older list. */
  readonly start: number
  readonly before: readonly unknown[]
  readonly after: readonly unknown[]
}

export interface List<Node = object> extends Access<Node> {
  readonly form: 'list'
  slice(node: Node, start: number, end: number): unknown[]
  /** Ascending and apart. `undefined` if no writes to `older` can give `newer`. */
  windows(older: Node, newer: Node): Window[] | undefined
  open(node: Node): ListDraft
  capacityOf?(node: Node): number
}

export type Container = Keyed | List

export function isIndex(step: unknown, size: number): step is number {
  return typeof step === 'number' && Number.isInteger(step) && step >= 0 && step < size
}
