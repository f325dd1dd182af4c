import assert from 'node:assert/strict'
import fc from 'fast-check'
import { bloomChanges, patchBloom } from '../../../src/collections/bloom/changes.js'
import { hashValue, position } from '../../../src/collections/bloom/positions.js'
import { BloomFilter } from '../../../src/index.js'
import { pick } from '../../support/keyed-steps.js'
import { operation } from '../../support/model.js'
import { versionsModel, write, type Versions } from '../../support/versions.js'

const value = fc.oneof(
  fc.nat(50),
  fc.string({ maxLength: 2 }),
  fc.constantFrom(null, NaN, 1n, true),
)

/** The model is the set of the bits that are set. */
type Plain = Set<number>
type World = Versions<Plain>

const joined = (model: Plain, bits: Iterable<number>) => {
  const all = new Set([...model, ...bits])
  return all.size > model.size ? all : model
}

function bloomModel(expectedItems: number) {
  const empty = BloomFilter.empty({ expectedItems, falsePositiveRate: 0.1 })
  const bitsOf = (one: unknown) => {
    hashValue(one)
    return Array.from({ length: empty.hashCount }, (_, round) => position(round, empty.bitSize))
  }
  return versionsModel<Plain>(
    `BloomFilter for ${expectedItems} items`,
    () => ({ real: empty, model: new Set() }),
    {
      add: write(
        value,
        (model, one) => joined(model, bitsOf(one)),
        (real, one) => real.add(one),
      ),
      addAll: write(
        fc.array(value),
        (model, all) => joined(model, all.flatMap(bitsOf)),
        (real, all) => real.addAll(all),
      ),
      clear: write(
        fc.constant(0),
        (model) => (model.size ? new Set<number>() : model),
        (real) => real.clear(),
        1,
      ),
      union: operation(pick, (world: World, i) => {
        const [mine, theirs] = [world.current, world.version(i)]
        world.keep(mine.real.union(theirs.real), joined(mine.model, theirs.model))
        assert.equal(world.current.real === mine.real, world.current.model === mine.model)
      }),
      read: operation(value, (world: World, one) => {
        const bits = bitsOf(one)
        for (const { real, model } of [world.builder, ...world.all]) {
          assert.equal(
            real.mightContain(one),
            bits.every((bit) => model.has(bit)),
          )
        }
      }),
      compare: operation(pick, (world: World, i) => {
        const [older, newer] = [world.version(i), world.current]
        const changes = bloomChanges(older.real, newer.real)
        assert.equal(!!changes, joined(newer.model, older.model) === newer.model)
        assert.equal(older.real.equals(newer.real), changes?.length === 0)
        if (changes) world.keep(patchBloom(older.real, changes), newer.model)
        const loaded = BloomFilter.from(newer.real.toJSON())
        assert.equal(loaded.hashCode(), newer.real.hashCode())
        world.keep(loaded, newer.model)
      }),
    },
    ({ real, model }) => {
      assert.deepEqual(
        bloomChanges(empty as any, real),
        [...model].sort((a, b) => a - b),
      )
      assert.equal(real.estimatedFalsePositiveRate(), (model.size / real.bitSize) ** real.hashCount)
      assert.equal(real.isEmpty(), model.size === 0)
    },
  )
}

// Trees of one, two and three levels.
export const models = [10, 500, 8_000].map(bloomModel)
