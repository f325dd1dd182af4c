import { isDate } from './built-ins.js'
import { combineHashes, defaultHash, hashNumber } from './hash.js'
import { isComparable } from './order.js'

/** Arrays count only so deep, which also stops one that holds itself. */
const MOST_DEPTH = 4

/**
 * The part that a key has in the `hashCode` of a map or set without options. A hashed collection
 * can equal a sorted one, so this agrees with the default equality and with the natural order.
 */
export function hashAnyKey(key: unknown, depth = 0): number {
  if (Object(key) !== key) return defaultHash(key)
  if (Array.isArray(key)) {
    if (depth === MOST_DEPTH) return 0
    let hash = 1
    for (const part of key) hash = combineHashes(hash, hashAnyKey(part, depth + 1))
    return hash
  }
  if (isDate(key)) return hashNumber(key.getTime())
  // Nothing is known of the ties under a user's `compareTo`.
  return isComparable(key) ? 0 : defaultHash(key)
}
