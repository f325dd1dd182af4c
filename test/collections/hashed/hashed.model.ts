import fc from 'fast-check'
import { LABEL } from '../../../src/core/equality.js'
import { ArraySet, byKey, DynamicSet, HashMap, HashSet, OrderedMap } from '../../../src/index.js'
import { OrderedSet, SortedMap, SortedSet, structural } from '../../../src/index.js'
import { keyedModel } from '../../support/keyed-model.js'
import type { Subject } from '../../support/keyed-world.js'
import { weakHash } from '../../nodes/champ/weak-hash.js'

const integer = fc.nat(200)
const primitive = fc.oneof(
  { arbitrary: integer, weight: 6 },
  { arbitrary: fc.nat(60).map(String), weight: 3 },
  fc.constantFrom<unknown>(NaN, 0.5, Infinity, null, undefined, true, '__proto__'),
)
const same = (a: unknown, b: unknown) => a === b

const variants: Record<string, { options?: object } & Pick<Subject, 'key' | 'identify'>> = {
  'mixed keys': { key: primitive },
  'a weak hash': { key: integer, options: { equality: { hash: weakHash, equals: same } } },
  'labelled collisions': {
    key: integer,
    options: {
      equality: { hash: (n: number) => n % 2, equals: same, [LABEL]: (n: number) => `${n >> 2}` },
    },
  },
  byKey: {
    key: fc.record({ id: integer }),
    identify: (row) => row.id,
    options: { equality: byKey((row: any) => row.id) },
  },
  structural: {
    key: fc.tuple(fc.nat(12), fc.record({ n: fc.nat(8) })),
    identify: (key) => JSON.stringify(key),
    options: { equality: structural },
  },
}

function modelsOf(name: string, factory: any, chosen: string[], order?: 'insertion', own = {}) {
  const family = name.includes('Map') ? 'map' : 'set'
  const kinds: any[] =
    family === 'map' ? [HashMap, OrderedMap, SortedMap] : [HashSet, OrderedSet, ArraySet, SortedSet]
  return chosen.map((variant) => {
    const { options, key, identify } = variants[variant]
    return keyedModel({
      name: `${name} with ${variant}`,
      family,
      from: (elements) => factory.from(elements, { ...options, ...own }),
      key,
      identify,
      order,
      // Plain objects have no natural order, which rules out the last kind.
      others: (identify ? kinds.slice(0, -1) : kinds).map((kind) => (all) => kind.from(all)),
    })
  })
}

const every = Object.keys(variants)
const some = ['mixed keys', 'a weak hash', 'byKey']

export const models = [
  ...modelsOf('HashMap', HashMap, every),
  ...modelsOf('HashSet', HashSet, every),
  ...modelsOf('OrderedMap', OrderedMap, some, 'insertion'),
  ...modelsOf('OrderedSet', OrderedSet, some, 'insertion'),
  ...modelsOf('ArraySet', ArraySet, ['mixed keys', 'byKey'], 'insertion'),
  ...modelsOf('DynamicSet', DynamicSet, some),
  ...modelsOf('DynamicSet of threshold 70', DynamicSet, ['byKey'], undefined, { threshold: 70 }),
]
