export type { DuplicateOptions, OnDuplicate } from './checks.js'
export type { Builder, Persistent, Readable } from './collection.js'
export { byKey, type Equality } from './equality.js'
export {
  ConfigError,
  DecodeError,
  InvalidKeyError,
  KeyExistsError,
  KeyNotFoundError,
  PerdureError,
} from './errors.js'
export type { ValueObject } from './hash.js'
export type { CollectionIterator } from './iterator.js'
export type {
  Alter,
  Combine,
  MapBuilder,
  MapChange,
  MapWrites,
  PersistentMap,
  ReadableMap,
} from './map.js'
export { compareBy, compareNatural, reversed, type Comparable, type Comparator } from './order.js'
export { ABSENT } from './protocol.js'
export type {
  PersistentSet,
  ReadableSet,
  SetBuilder,
  SetChange,
  SetLike,
  SetOperand,
  SetWrites,
} from './set.js'
export { structural } from './structural.js'
