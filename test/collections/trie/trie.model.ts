import assert from 'node:assert/strict'
import fc from 'fast-check'
import { compareNatural, SortedMap, Trie } from '../../../src/index.js'
import { keyedModel } from '../../support/keyed-model.js'
import type { KeyedOperations } from '../../support/keyed-steps.js'
import { operation } from '../../support/model.js'

const keysOf = (maxLength: number, ...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''))

function prefixOperations(key: fc.Arbitrary<string>): KeyedOperations {
  const text = fc.tuple(key, fc.nat(3)).map(([k, cut]) => k.slice(0, k.length - cut))
  return {
    searchPrefix: operation(
      fc.tuple(fc.boolean(), text),
      (world, [inBuilder, prefix]) => {
        const { real, model } = inBuilder ? world.builder : world.current
        const entries = world.entries(model)
        const under = entries.filter(([k]) => k.startsWith(prefix))
        const above = entries.filter(([k]) => prefix.startsWith(k))
        assert.equal(real.hasPrefix(prefix), under.length > 0)
        assert.equal(real.longestPrefixOf(prefix), above.at(-1)?.[0])
        if (inBuilder) world.keep(real.withPrefix(prefix), world.modelOf(under))
        else world.written(real.withPrefix(prefix), world.modelOf(under))
      },
      4,
    ),
    fromAscending: operation(fc.array(key, { maxLength: 80, size: 'max' }), (world, keys) => {
      const entries = [...keys].sort().map((k, i): [string, number] => [k, i % 5])
      world.keep(Trie.from(new Map(entries)), world.modelOf(entries))
    }),
  }
}

const trieModel = (name: string, key: fc.Arbitrary<string>) =>
  keyedModel(
    {
      name,
      family: 'map',
      from: (entries) => Trie.from(entries),
      key,
      order: compareNatural,
      others: [(entries) => SortedMap.from(entries)],
    },
    prefixOperations(key),
  )

export const models = [
  trieModel('Trie of two letters', keysOf(6, 'a', 'b')),
  trieModel('Trie of odd characters', keysOf(3, 'a', 'abc', '\0', '\uffff', '😀', '😁', '\ud83d')),
  trieModel('Trie of long keys', keysOf(3, 'a', 'b', 'a'.repeat(300), `${'a'.repeat(299)}b`)),
]
