export { ArraySet, type ArraySetBuilder, type ArraySetFactory } from './array-set.js'
export {
  DynamicSet,
  type DynamicSetBuilder,
  type DynamicSetFactory,
  type DynamicSetOptions,
} from './dynamic-set.js'
export { HashMap, type HashMapBuilder, type HashMapFactory } from './hash-map.js'
export { HashSet, type HashSetBuilder, type HashSetFactory } from './hash-set.js'
export { OrderedMap, type OrderedMapBuilder, type OrderedMapFactory } from './ordered-map.js'
export type { OrderedPositions } from './ordered-positions.js'
export { OrderedSet, type OrderedSetBuilder, type OrderedSetFactory } from './ordered-set.js'
export type { HashOptions } from './rules.js'
