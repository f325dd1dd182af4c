import assert from 'node:assert/strict'
import fc from 'fast-check'
import { SegmentTree } from '../../../src/index.js'
import { segmentTreeChanges } from '../../../src/collections/segment-tree/changes.js'
import { pick } from '../../support/keyed-steps.js'
import { operation } from '../../support/model.js'
import { versionsModel, write, type Versions } from '../../support/versions.js'

// It does not commute, so a total shows the order of its parts.
const text = { empty: '', concat: (a: string, b: string) => a + b }
const letter = fc.constantFrom('a', 'b', 'c', '')
const bound = fc.option(fc.integer({ min: -80, max: 80 }), { nil: undefined })

type World = Versions<string[]>

const replaced = (model: string[], index: number, value: string) =>
  model.length === 0 || model[index] === value ? model : model.with(index, value)

export const models = [
  versionsModel<string[]>(
    'SegmentTree',
    () => ({ real: SegmentTree.from('abcde', text), model: [...'abcde'] }),
    {
      from: operation(fc.array(letter, { maxLength: 70, size: 'max' }), (world: World, values) =>
        world.keep(SegmentTree.from(values, text), values),
      ),
      set: write(
        fc.tuple(pick, letter),
        (model, [i, value]) => replaced(model, i % model.length, value),
        (real, [i, value]) => (real.size ? real.set(i % real.size, value) : real),
        6,
      ),
      update: write(
        pick,
        (model, i) => replaced(model, i % model.length, `${model[i % model.length]}!`),
        (real, i) => (real.size ? real.update(i % real.size, (v: string) => `${v}!`) : real),
      ),
      clear: write(
        fc.nat(3),
        (model, n) => (n || !model.length ? model : []),
        (real, n) => (n ? real : real.clear()),
        1,
      ),
      query: operation(
        fc.tuple(bound, bound, fc.nat(75)),
        (world: World, [start, end, index]) => {
          for (const { real, model } of [world.builder, ...world.all]) {
            assert.equal(real.query(start, end), model.slice(start, end).join(''))
            assert.equal(real.get(index), model[index])
          }
        },
        6,
      ),
      compare: operation(pick, (world: World, i) => {
        const [older, newer] = [world.version(i), world.current]
        const differing = [...newer.model.entries()].filter(([j, v]) => v !== older.model[j])
        const changes = older.model.length === newer.model.length ? differing : undefined
        assert.deepEqual(segmentTreeChanges(older.real, newer.real), changes)
        assert.equal(older.real.equals(newer.real), changes?.length === 0)
        assert.equal(newer.real.hashCode(), SegmentTree.from(newer.model, text).hashCode())
      }),
    },
    ({ real, model }) => {
      assert.deepEqual([real.size, real.query(), [...real]], [model.length, model.join(''), model])
    },
  ),
]
