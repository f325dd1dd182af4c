import assert from 'node:assert/strict'
import fc from 'fast-check'
import { heapChanges } from '../../../src/collections/heap/changes.js'
import { PriorityQueue } from '../../../src/index.js'
import { pick } from '../../support/keyed-steps.js'
import { operation } from '../../support/model.js'
import { versionsModel, write, type Versions } from '../../support/versions.js'

// Only the tens count, so the units tell tied elements apart.
const compare = (a: number, b: number) => Math.floor(a / 10) - Math.floor(b / 10)
const element = fc.nat(79)
const elements = fc.array(element, { maxLength: 100, size: 'max' })

/** The model is the pop order. The native sort is stable. */
const pushed = (model: number[], values: number[]) =>
  values.length ? [...model, ...values].sort(compare) : model

type World = Versions<number[]>

export const models = [
  versionsModel<number[]>(
    'PriorityQueue',
    () => ({ real: PriorityQueue.empty({ compare }), model: [] }),
    {
      push: write(
        element,
        (model, value) => pushed(model, [value]),
        (real, value) => real.push(value),
      ),
      pushEach: write(elements, pushed, (real, all) => all.reduce((q, v) => q.push(v), real)),
      pushAll: write(elements, pushed, (real, values) => real.pushAll(values)),
      pop: write(
        fc.oneof(fc.constant(1), fc.nat(120)),
        (model, count) => (count && model.length ? model.slice(count) : model),
        (real, count, model, inBuilder) => {
          for (let i = 0; i < count; i++) {
            if (inBuilder) assert.equal(real.pop(), model[i])
            else real = real.pop()
          }
          return real
        },
        6,
      ),
      merge: operation(pick, (world: World, i) => {
        const [{ real, model }, other] = [world.current, world.version(i)]
        if (model.length < 400) world.keep(real.merge(other.real), pushed(model, other.model))
      }),
      compare: operation(pick, (world: World, i) => {
        const [older, newer] = [world.version(i), world.current]
        assert.equal(older.real.equals(newer.real), `${older.model}` === `${newer.model}`)
        assert.equal(newer.real.hashCode(), PriorityQueue.from(newer.model, { compare }).hashCode())
        const changes = heapChanges(older.real, newer.real)
        assert.deepEqual(
          pushed(older.model.slice(changes.popped), changes.pushed as number[]),
          newer.model,
        )
      }),
    },
    ({ real, model }) => {
      assert.deepEqual([real.size, real.peek()], [model.length, model[0]])
      assert.equal(real.toArray().join(), model.join())
    },
  ),
]
