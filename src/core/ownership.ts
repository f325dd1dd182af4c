/**
 * A builder's token. A builder edits in place only the nodes that carry its token, and takes a new
 * one at each `persistent()`. Persistent writes pass `null`, which owns nothing.
 *
 * Tokens are objects, because counters would collide between two copies of the library.
 */
export type Owner = object | null

/** Whether a writer may edit in place a node that carries `nodeOwner`. */
export function owns(writer: Owner, nodeOwner: unknown): boolean {
  return writer !== null && writer === nodeOwner
}
