import { checkEntry, checkIterable, type OnDuplicate } from '../core/checks.js'
import { KeyExistsError } from '../core/errors.js'
import type { SortedRules } from '../trees/engine.js'
import { checkKey } from './rules.js'

/** The root of a tree of entries, or of a set's values: O(n) if they ascend, else O(n log n). */
export function load(
  elements: Iterable<unknown>,
  onDuplicate: OnDuplicate,
  rules: SortedRules,
): unknown {
  const { compare, copy, keysOnly, engine } = rules
  const keys: unknown[] = []
  const values = keysOnly ? keys : []
  let ascending = true
  for (const element of checkIterable(keysOnly ? 'values' : 'entries', elements)) {
    const given = keysOnly ? element : checkEntry(element as [unknown, unknown])[0]
    const key = checkKey(copy ? copy(given) : given, rules, keys.length)
    ascending &&= keys.length === 0 || compare(keys[keys.length - 1], key) < 0
    keys.push(key)
    if (!keysOnly) values.push((element as unknown[])[1])
  }
  if (ascending) return engine.build(keys, keysOnly ? keys.slice() : values, rules)

  const sortedKeys: unknown[] = []
  const sortedValues: unknown[] = []
  // The sort is stable, so equal keys stay in the order they came.
  for (const i of keys.map((_, index) => index).sort((a, b) => compare(keys[a], keys[b]))) {
    const last = sortedKeys.length - 1
    if (last < 0 || compare(sortedKeys[last], keys[i]) !== 0) {
      sortedKeys.push(keys[i])
      sortedValues.push(values[i])
    } else if (onDuplicate === 'throw') throw new KeyExistsError(keys[i])
    else if (onDuplicate === 'replace') {
      sortedValues[last] = values[i]
      if (keysOnly) sortedKeys[last] = keys[i]
    }
  }
  return engine.build(sortedKeys, sortedValues, rules)
}
