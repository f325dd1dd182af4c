import { publicChanges, type Description, type Part } from '../../core/description.js'
import { demand } from '../../core/invariant.js'
import { NONE } from '../../core/protocol.js'
import type { HashOptions, HashSet } from '../hashed/index.js'
import type { BaseBiMap, BiMapOptions } from './bi-map-access.js'
import { isSameItem, type InnerMap } from './inner.js'
import type { BaseMultiMap, MultiMapOptions } from './multi-map-access.js'
import type { BaseMultiSet } from './multi-set-access.js'

type AnyMap = InnerMap<unknown, unknown>
type MultiMapState = BaseMultiMap<unknown, unknown, InnerMap<unknown, HashSet<unknown>>>
type MultiSetState = BaseMultiSet<unknown, InnerMap<unknown, number>>
type BiMapState = BaseBiMap<unknown, unknown, AnyMap, AnyMap>

const asParts = (collections: object[]): Part[] => collections.map((collection) => ({ collection }))

function checkTotal(counts: Iterable<number>, size: number): void {
  let total = 0
  for (const count of counts) {
    demand(Number.isSafeInteger(count) && count > 0, 'a key is stored with nothing to count')
    total += count
  }
  demand(total === size, `the size is ${size}, but the counts add up to ${total}`)
}

function checkBiMap({ root: { forward, backward }, size }: BiMapState): void {
  demand(forward.size === size && backward.size === size, 'the two directions differ in size')
  for (const [key, value] of forward) {
    demand(isSameItem(backward.get(value, NONE), key), 'a value does not lead back to its key')
  }
  for (const [value, key] of backward) {
    demand(isSameItem(forward.get(key, NONE), value), 'a key does not lead back to its value')
  }
}

/** `optionsOf` gives the options that make an empty collection like this one. */
interface WithOptions<State extends object, Options> extends Description<State> {
  optionsOf(collection: object): Options
}

export const multiMapDescription = {
  shape: 'other',
  ordered: false,
  check: ({ root, size }) =>
    checkTotal(
      Array.from(root.values(), (values) => values.size),
      size,
    ),
  parts: ({ root }) => asParts([root, ...root.values()]),
  asMap: (multiMap) => multiMap.groups(),
  changes: publicChanges,
  optionsOf(collection: object) {
    const { equality, copy, valueEquality } = (collection as MultiMapState).rules
    return { equality, copy, valueEquality }
  },
} satisfies WithOptions<MultiMapState, MultiMapOptions<unknown, unknown>>

export const multiSetDescription = {
  shape: 'other',
  ordered: false,
  check: ({ root, size }) => checkTotal(root.values(), size),
  parts: ({ root }) => asParts([root]),
  asMap: (multiSet) => multiSet.counts(),
  changes: publicChanges,
  optionsOf: (collection: object) => (collection as MultiSetState).rules,
} satisfies WithOptions<MultiSetState, HashOptions<unknown>>

export const biMapDescription = {
  shape: 'map',
  ordered: false,
  check: checkBiMap,
  parts: ({ root }) => asParts([root.forward, root.backward]),
  changes: publicChanges,
  optionsOf: (collection: object) => (collection as BiMapState).rules,
} satisfies WithOptions<BiMapState, BiMapOptions<unknown, unknown>>
