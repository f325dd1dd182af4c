import { refuse } from '../../core/checks.js'
import { KeyNotFoundError } from '../../core/errors.js'
import { NONE } from '../../core/protocol.js'
import type { PlacedEdit } from './edit.js'
import { indexOfKey } from './placed.js'

/** Where `move` puts an entry: just before another one, or just after it. */
export type MoveTarget<Key> =
  | { readonly before: Key; readonly after?: never }
  | { readonly after: Key; readonly before?: never }

/** The key that a target names, and whether the entry goes after it. */
export function readTarget<Key>(target: MoveTarget<Key>): { anchor: Key; isAfter: boolean } {
  const fields = typeof target === 'object' && target ? Object.entries(target) : []
  // `undefined` is a key like any other, unless the other side is given too.
  const given = fields.length > 1 ? fields.filter(([, key]) => key !== undefined) : fields
  const isKnown = fields.every(([name]) => name === 'before' || name === 'after')
  if (given.length !== 1 || !isKnown) refuse('a target', 'either { before } or { after }', target)
  const [[side, anchor]] = given
  return { anchor: anchor as Key, isAfter: side === 'after' }
}

/** O(log n), amortised. It writes nothing if the key is absent, or is at the target already. */
export function moveItem<Item>(
  edit: PlacedEdit<Item>,
  key: unknown,
  target: MoveTarget<unknown>,
): void {
  const { anchor, isAfter } = readTarget(target)
  const from = indexOfKey(edit, key, edit.rules)
  if (from < 0) return
  const anchorIndex = indexOfKey(edit, anchor, edit.rules)
  if (anchorIndex < 0) throw new KeyNotFoundError(anchor)
  const gap = isAfter ? anchorIndex + 1 : anchorIndex
  const to = gap > from ? gap - 1 : gap
  if (to === from) return
  const item = edit.delete(key)
  if (item !== NONE) edit.insertRun(to, [item])
}
