// What the containers with an order of the user's choice share.

import { ABSENT, NONE } from '../../core/protocol.js'
import { isRelabelling, type PlacedChange } from '../../nodes/placed/changes.js'
import type { MoveTarget } from '../../nodes/placed/move.js'
import type { Difference, KeyedDraft } from './types.js'

export interface Movable {
  indexOf(key: unknown): number
  move(key: unknown, target: MoveTarget<unknown>): this
}

/** Puts `key` at `index`, where `occupant` is now. */
export function movedTo<Node extends Movable>(
  node: Node,
  key: unknown,
  index: number,
  occupant: unknown,
): Node {
  return node.move(key, node.indexOf(key) < index ? { after: occupant } : { before: occupant })
}

export function placedDifferences(changes: readonly PlacedChange[]): Difference[] {
  return changes
    .filter((change) => !isRelabelling(change))
    .map(({ key, before, after, moved }) => ({
      key,
      before: before === NONE ? ABSENT : before,
      after: after === NONE ? ABSENT : after,
      moved,
    }))
}

/** A set with `value` in the place of `member`. */
export function withMember(draft: KeyedDraft, member: unknown, value: unknown): object {
  const index = draft.order?.indexOf(member) ?? -1
  draft.delete(member)
  if (draft.get(value) === ABSENT) {
    draft.set(value, value)
    if (index >= 0) draft.order?.moveTo(value, index)
  }
  return draft.finish()
}
