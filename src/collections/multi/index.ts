export type { BiMapOptions, ReadableBiMap } from './bi-map-access.js'
export { BiMap, type BiMapBuilder, type BiMapFactory } from './bi-map.js'
export type { MultiMapAccess, MultiMapOptions } from './multi-map-access.js'
export {
  MultiMap,
  type MultiMapBuilder,
  type MultiMapChange,
  type MultiMapFactory,
} from './multi-map.js'
export type { MultiSetAccess } from './multi-set-access.js'
export { MultiSet, type MultiSetBuilder, type MultiSetFactory } from './multi-set.js'
