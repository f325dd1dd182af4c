import { checkFunction } from '../../core/checks.js'
import { OrderedMap, type HashOptions } from '../hashed/index.js'

/** The values of each key, with the keys in the order in which they first came. O(n log n). */
export function groupValues<T, K>(
  values: { forEach(visit: (value: T, index: number) => void): void },
  keyOf: (value: T, index: number) => K,
  options: HashOptions<K> | undefined,
): OrderedMap<K, T[]> {
  checkFunction('keyOf', keyOf)
  const groups = OrderedMap.empty<K, T[]>(options).transient()
  values.forEach((value, index) => {
    const key = keyOf(value, index)
    const group = groups.get(key)
    if (group) group.push(value)
    else groups.set(key, [value])
  })
  return groups.persistent()
}
