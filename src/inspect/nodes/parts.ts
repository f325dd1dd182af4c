/** One linked structure inside a collection. */
export interface NodeTree {
  /** The top node, or nothing for an empty structure. */
  readonly root: object | null | undefined
  childrenOf(node: never): Iterable<object>
}

/** By kind: what a collection is made of. A part is a `NodeTree`, or another collection. */
export type PartsByKind = Readonly<
  Record<string, (collection: never) => Iterable<NodeTree | object>>
>
