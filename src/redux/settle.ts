import { current, freeze, isDraft, isPlainObject, type Draft } from '@reduxjs/toolkit'

const snapshot = <T>(value: T): T => (isDraft(value) ? current(value as Draft<T>) : value)

/**
 * Makes a value safe to keep in a collection: swaps each Immer draft in it for a snapshot, and
 * freezes it deeply. Immer does both for plain state, but never looks inside a class instance, so a
 * draft left in a row would be revoked when the reducer returns. O(the parts not yet frozen).
 */
export function settle<T>(value: T): T {
  const settled = snapshot(value)
  if (Object.isFrozen(settled)) return settled
  const pending: unknown[] = [settled]
  while (pending.length > 0) {
    const part = pending.pop()
    // Freezing a part before its children is what ends a cycle.
    if (Object.isFrozen(part)) continue
    replaceDrafts(part, pending)
    freeze(part)
  }
  return settled
}

/** Works in place, as Immer does: whatever holds a draft was made by the running reducer. */
function replaceDrafts(part: unknown, children: unknown[]): void {
  if (part instanceof Map) {
    for (const [key, child] of part) {
      if (isDraft(child)) part.set(key, snapshot(child))
      children.push(part.get(key))
    }
  } else if (part instanceof Set) {
    const members = Array.from(part, snapshot)
    part.clear()
    for (const member of members) {
      part.add(member)
      children.push(member)
    }
  } else if (Array.isArray(part) || isPlainObject(part)) {
    const fields = part as Record<string, unknown>
    for (const key of Object.keys(fields)) {
      if (typeof fields[key] !== 'object') continue
      if (isDraft(fields[key])) fields[key] = snapshot(fields[key])
      children.push(fields[key])
    }
  }
}
