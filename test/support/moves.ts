import fc from 'fast-check'

export type Side = 'before' | 'after'

export const anySide = fc.constantFrom<Side>('before', 'after')

/** What `move` should make of a list that has both `item` and `anchor`. */
export function movedIn<T>(list: readonly T[], item: T, side: Side, anchor: T): T[] {
  if (item === anchor) return [...list]
  const rest = list.filter((other) => other !== item)
  rest.splice(rest.indexOf(anchor) + (side === 'after' ? 1 : 0), 0, item)
  return rest
}
