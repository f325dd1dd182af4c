import { OrderedMap, type HashOptions } from '../hashed/index.js'

/** Engines refuse to grow a native set much further. */
const MOST_NATIVE = 2 ** 23

/**
 * Checks the options, and gives a maker of tests that pass each key the first time only. The keys
 * go into an `OrderedMap`, which `groupBy` needs anyway, so that a pipeline brings no set with it.
 */
export function firstSightings<K>(options: HashOptions<K> | undefined): () => (key: K) => boolean {
  const empty = OrderedMap.empty<K, true>(options)
  // For primitives, the default equality is that of a native set.
  const isDefault = options?.equality === undefined && options?.copy === undefined
  return () => {
    const primitives = new Set<K>()
    const others = empty.transient()
    return (key) => {
      if (isDefault && Object(key) !== key) {
        if (primitives.has(key)) return false
        if (primitives.size < MOST_NATIVE) {
          primitives.add(key)
          return true
        }
      }
      return others.put(key, true) === undefined
    }
  }
}
