/** The sum of the values of a map that iterates as `[key, value]`. */
export function sumEntries(entries) {
  let sum = 0
  for (const entry of entries) sum += entry[1]
  return sum
}

/** The sum of the values of a map whose `forEach` gives the value first. */
export function sumEach(map) {
  let sum = 0
  map.forEach((value) => {
    sum += value
  })
  return sum
}

export function countElements(elements) {
  let count = 0
  for (const element of elements) if (element !== undefined) count++
  return count
}

const commonTo = (factory, options) => ({
  empty: () => factory.empty(options),
  size: (collection) => collection.size,
  delete: (collection, key) => collection.delete(key),
  diff: (older, newer) => countElements(older.diff(newer)),
  union: (a, b) => a.union(b),
})

/** The adapter of any of our maps: see map-rows.js. */
export const ourMap = (factory, options) => ({
  ...commonTo(factory, options),
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  build(keys) {
    const builder = factory.empty(options).transient()
    for (let i = 0; i < keys.length; i++) builder.set(keys[i], i)
    return builder.persistent()
  },
  iterate: sumEntries,
  forEach: sumEach,
})

/** The adapter of any of our sets. */
export const ourSet = (factory, options) => ({
  ...commonTo(factory, options),
  keysOnly: true,
  get: (set, key) => (set.has(key) ? 1 : undefined),
  set: (set, key) => set.add(key),
  build(keys) {
    const builder = factory.empty(options).transient()
    for (let i = 0; i < keys.length; i++) builder.add(keys[i])
    return builder.persistent()
  },
  iterate: countElements,
})

/** The mutable `Map`, as the limit. */
export const nativeMap = {
  size: (map) => map.size,
  get: (map, key) => map.get(key),
  build(keys) {
    const map = new Map()
    for (let i = 0; i < keys.length; i++) map.set(keys[i], i)
    return map
  },
  iterate: sumEntries,
  forEach: sumEach,
}
