import { current, freeze, isDraft, isPlainObject, type Draft } from '@reduxjs/toolkit'

const snapshot = <T>(value: T): T => (isDraft(value) ? current(value as Draft<T>) : value)

/** Immer's `immerable`, which the toolkit does not export. */
const IMMERABLE = /* @__PURE__ */ Symbol.for('immer-draftable')

/** Whether Immer would draft a value field by field. */
function hasFields(value: unknown): value is Record<string, unknown> {
  if (Array.isArray(value) || isPlainObject(value)) return true
  if (typeof value !== 'object' || value instanceof Map || value instanceof Set) return false
  const instance = Object(value)
  return Boolean(instance[IMMERABLE] || instance.constructor?.[IMMERABLE])
}

/**
 * Makes a value safe to keep in a collection: swaps each Immer draft in it for a snapshot, and
 * freezes it deeply. Immer does both for plain state, but never looks inside a collection, so a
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
    if (hasFields(part)) {
      replaceDraftFields(part, pending)
      Object.freeze(part)
    } else {
      replaceDraftMembers(part, pending)
      freeze(part)
    }
  }
  return settled
}

/** Works in place, as Immer does: whatever holds a draft was made by the running reducer. */
function replaceDraftFields(fields: Record<string, unknown>, children: unknown[]): void {
  for (const key of Object.keys(fields)) {
    const child = fields[key]
    if (typeof child !== 'object') continue
    if (isDraft(child)) fields[key] = snapshot(child)
    children.push(fields[key])
  }
}

function replaceDraftMembers(part: unknown, children: unknown[]): void {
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
  }
}
