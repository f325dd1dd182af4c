import assert from 'node:assert/strict'
import fc from 'fast-check'
import { disjointSetChanges } from '../../../src/collections/disjoint-set/changes.js'
import { DisjointSet } from '../../../src/index.js'
import { pick } from '../../support/keyed-steps.js'
import { operation } from '../../support/model.js'
import { versionsModel, write, type Versions } from '../../support/versions.js'

/** The model is each element's representative, in the order added. */
type Plain = Map<number, number>
type World = Versions<Plain>

const add = (model: Plain, x: number) => (model.has(x) ? model : new Map(model).set(x, x))

const groupOf = (model: Plain, x: number) =>
  [...model.keys()].filter((other) => model.get(other) === model.get(x))

const groupsOf = (model: Plain) => [...new Set(model.values())].map((x) => groupOf(model, x))

function union(before: Plain, [x, y]: [number, number]) {
  const model = add(add(before, x), y)
  if (model.get(x) === model.get(y)) return model
  const [kept, absorbed] = groupOf(model, x).length >= groupOf(model, y).length ? [x, y] : [y, x]
  const next = new Map(model)
  for (const member of groupOf(model, absorbed)) next.set(member, model.get(kept)!)
  return next
}

function disjointSetModel(count: number) {
  const element = fc.nat(count - 1)
  const pair = fc.tuple(element, element)
  return versionsModel<Plain>(
    `DisjointSet of ${count} elements`,
    () => ({ real: DisjointSet.empty(), model: new Map() }),
    {
      add: write(element, add, (real, x) => real.add(x)),
      addAll: write(
        fc.array(element),
        (model, all) => all.reduce(add, model),
        (real, all) => real.addAll(all),
      ),
      union: write(
        fc.array(pair, { maxLength: count / 4, size: 'max' }),
        (model, pairs) => pairs.reduce(union, model),
        (real, pairs) => pairs.reduce((set, [x, y]) => set.union(x, y), real),
        8,
      ),
      clear: write(
        fc.constant(0),
        (model) => (model.size ? new Map() : model),
        (real) => real.clear(),
        1,
      ),
      read: operation(
        fc.tuple(fc.boolean(), pair),
        (world: World, [inBuilder, [x, y]]) => {
          const { real, model } = inBuilder ? world.builder : world.current
          assert.deepEqual(
            [real.has(x), real.groupSize(x)],
            [model.has(x), groupOf(model, x).length],
          )
          assert.equal(real.connected(x, y), groupOf(model, x).includes(y))
          assert.deepEqual([real.groups(), [...real]], [groupsOf(model), [...model.keys()]])
        },
        3,
      ),
      compare: operation(
        pick,
        (world: World, i) => {
          const [older, newer] = [world.version(i), world.current]
          const text = (model: Plain) =>
            groupsOf(model)
              .map((group) => group.sort())
              .sort()
              .join(' ')
          assert.equal(older.real.equals(newer.real), text(older.model) === text(newer.model))
          const loaded = DisjointSet.from(newer.real.toJSON())
          assert.deepEqual(
            [loaded.equals(newer.real), loaded.hashCode()],
            [true, newer.real.hashCode()],
          )
          const changes = disjointSetChanges(older.real, newer.real)
          assert.ok(changes || older.model.size > 0)
          if (!changes) return
          let replayed = older.real.addAll(changes.added)
          const all = replayed.toArray()
          for (const [kept, absorbed] of changes.unions)
            replayed = replayed.union(all[kept], all[absorbed])
          assert.deepEqual(all, [...newer.model.keys()])
          world.keep(replayed, newer.model)
        },
        3,
      ),
    },
    ({ real, model }) => {
      assert.deepEqual([real.size, real.groupCount], [model.size, new Set(model.values()).size])
      for (let x = 0; x < count; x++) assert.equal(real.representative(x), model.get(x))
    },
  )
}

export const models = [8, 80].map(disjointSetModel)
