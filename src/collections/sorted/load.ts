import { checkEntry, checkIterable, type OnDuplicate } from '../../core/checks.js'
import { KeyExistsError } from '../../core/errors.js'
import type { SortedRules } from '../../nodes/engine.js'
import { checkKey } from './rules.js'

/** The root of a tree of entries, or of a set's values: O(n) if they ascend, else O(n log n). */
export function load(
  elements: Iterable<unknown>,
  onDuplicate: OnDuplicate,
  rules: SortedRules,
): unknown {
  const { compare, copy, keysOnly } = rules
  let keys: unknown[] = []
  let values: unknown[] = []
  let ascending = true
  for (const element of checkIterable(keysOnly ? 'values' : 'entries', elements)) {
    const given = keysOnly ? element : checkEntry(element as [unknown, unknown])[0]
    const key = checkKey(copy ? copy(given) : given, rules, keys.length)
    ascending &&= !keys.length || compare(keys[keys.length - 1], key) < 0
    keys.push(key)
    values.push(keysOnly ? key : (element as unknown[])[1])
  }
  if (!ascending) {
    // The sort is stable, so equal keys stay in the order they came.
    const entries = keys.map((key, i) => [key, values[i]]).sort((a, b) => compare(a[0], b[0]))
    keys = []
    values = []
    for (const [key, value] of entries) {
      const last = keys.length - 1
      if (last < 0 || compare(keys[last], key)) {
        keys.push(key)
        values.push(value)
      } else if (onDuplicate === 'throw') throw new KeyExistsError(key)
      else if (onDuplicate === 'replace') {
        values[last] = value
        if (keysOnly) keys[last] = key
      }
    }
  }
  return rules.engine.build(keys, values, rules)
}
