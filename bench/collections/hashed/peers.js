import { sumEach, sumEntries, countElements } from '../../support/adapters.js'

function fill(mutable, keys, store) {
  for (let i = 0; i < keys.length; i++) store(mutable, keys[i], i)
}

async function immutableMap() {
  const { Map } = await import('immutable')
  return {
    empty: () => Map(),
    size: (map) => map.size,
    get: (map, key) => map.get(key),
    set: (map, key, value) => map.set(key, value),
    delete: (map, key) => map.delete(key),
    build: (keys) => Map().withMutations((map) => fill(map, keys, (m, k, v) => m.set(k, v))),
    iterate: sumEntries,
    forEach: sumEach,
    union: (a, b) => a.merge(b),
  }
}

async function immutableSet() {
  const { Set } = await import('immutable')
  return {
    keysOnly: true,
    empty: () => Set(),
    size: (set) => set.size,
    get: (set, key) => (set.has(key) ? 1 : undefined),
    set: (set, key) => set.add(key),
    delete: (set, key) => set.delete(key),
    build: (keys) => Set().withMutations((set) => fill(set, keys, (s, k) => s.add(k))),
    iterate: countElements,
    union: (a, b) => a.union(b),
  }
}

async function hamtPlus() {
  const { default: hamt } = await import('hamt_plus')
  return {
    empty: () => hamt.make(),
    size: (map) => map.size,
    get: (map, key) => map.get(key),
    set: (map, key, value) => map.set(key, value),
    delete: (map, key) => map.remove(key),
    build: (keys) => hamt.make().mutate((map) => fill(map, keys, (m, k, v) => m.set(k, v))),
    iterate: (map) => sumEntries(map.entries()),
    forEach: sumEach,
    // It has no union, so this is the loop that its users write.
    union: (a, b) => a.mutate((map) => b.forEach((value, key) => map.set(key, value))),
  }
}

async function effectMap() {
  const M = await import('effect/HashMap')
  const { getOrUndefined } = await import('effect/Option')
  return {
    empty: () => M.empty(),
    size: (map) => M.size(map),
    get: (map, key) => getOrUndefined(M.get(map, key)),
    set: (map, key, value) => M.set(map, key, value),
    delete: (map, key) => M.remove(map, key),
    build: (keys) => M.mutate(M.empty(), (map) => fill(map, keys, M.set)),
    iterate: sumEntries,
    forEach: (map) => M.reduce(map, 0, (sum, value) => sum + value),
    union: (a, b) => M.union(a, b),
  }
}

async function effectSet() {
  const S = await import('effect/HashSet')
  return {
    keysOnly: true,
    empty: () => S.empty(),
    size: (set) => S.size(set),
    get: (set, key) => (S.has(set, key) ? 1 : undefined),
    set: (set, key) => S.add(set, key),
    delete: (set, key) => S.remove(set, key),
    build: (keys) => S.fromIterable(keys),
    iterate: countElements,
    union: (a, b) => S.union(a, b),
  }
}

async function immutableOrderedMap() {
  const { OrderedMap } = await import('immutable')
  return {
    ...(await immutableMap()),
    empty: () => OrderedMap(),
    build: (keys) => OrderedMap().withMutations((map) => fill(map, keys, (m, k, v) => m.set(k, v))),
  }
}

/** By our kind, then by peer: a function that loads the peer and gives its adapter. */
export const PEERS = {
  HashMap: { 'Immutable.js': immutableMap, hamt_plus: hamtPlus, Effect: effectMap },
  HashSet: { 'Immutable.js': immutableSet, Effect: effectSet },
  OrderedMap: { 'Immutable.js': immutableOrderedMap },
}
