import type { SortedRules } from './engine.js'

/** Compares two keys. Numbers and strings each have their own `<`, which so sees one type. */
export function compareKeys(stored: unknown, key: unknown, rules: SortedRules): number {
  if (rules.natural) {
    if (typeof stored === 'number' && typeof key === 'number') {
      if (stored < key) return -1
      if (stored > key) return 1
      if (stored === key) return 0
    } else if (typeof stored === 'string' && typeof key === 'string') {
      return stored < key ? -1 : stored === key ? 0 : 1
    }
  }
  return rules.compare(stored, key)
}
