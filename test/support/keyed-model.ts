import assert from 'node:assert/strict'
import fc from 'fast-check'
import { ABSENT, KeyNotFoundError } from '../../src/index.js'
import { sharedOperations } from './keyed-operations.js'
import { failingAfter, Planned, value, write, type KeyedOperations } from './keyed-steps.js'
import { KeyedWorld, type Entry, type Subject } from './keyed-world.js'
import { operation, stepModel, type Model } from './model.js'

function mapOperations({ key }: Subject): KeyedOperations {
  return {
    alter: write(
      fc.tuple(key, fc.oneof(value, fc.constant('delete'))),
      (world, real, model, [k, v]) => {
        const old = model.get(world.id(k))
        assert.throws(
          () =>
            real.alter(
              k,
              failingAfter(0, () => 0),
            ),
          Planned,
        )
        if (v === 'delete') model.delete(world.id(k))
        else world.store(model, [k, v])
        return real.alter(k, (stored: any, present: boolean) => {
          assert.deepEqual([stored, present], [old?.[1], !!old])
          return v === 'delete' ? ABSENT : v
        })
      },
    ),
    update: write(key, (world, real, model, k) => {
      const old = model.get(world.id(k))
      if (old) world.store(model, [k, old[1] + 1])
      return real.update(k, (v: number) => v + 1)
    }),
    deleteOrThrow: write(key, (world, real, model, k) =>
      model.delete(world.id(k))
        ? real.deleteOrThrow(k)
        : (assert.throws(() => real.deleteOrThrow(k), KeyNotFoundError), real),
    ),
    put: operation(fc.tuple(key, value), (world, [k, v]) => {
      assert.equal(world.builder.real.put(k, v), world.builder.model.get(world.id(k))?.[1])
      world.store(world.builder.model, [k, v])
    }),
    writeInsideAlter: operation(
      fc.tuple(key, key, fc.boolean()),
      (world, [k, inner, snapshots]) => {
        const { real, model } = world.builder
        real.alter(k, () => {
          if (snapshots) world.keep(real.persistent(), new Map(model))
          else if (real.delete(inner)) model.delete(world.id(inner))
          else world.store((real.set(inner, 1), model), [inner, 1])
          return 2
        })
        world.store(model, [k, 2])
      },
    ),
    map: operation(fc.nat(8), (world, old) => {
      const change = (v: any) => (v === old ? old + 1 : v)
      const entries = [...world.current.model.values()].map(([k, v]): Entry => [k, change(v)])
      world.written(world.current.real.map(change), world.modelOf(entries))
    }),
  }
}

function setOperations({ key }: Subject): KeyedOperations {
  return {
    toggle: write(key, (world, real, model, k) => {
      if (!model.delete(world.id(k))) world.store(model, [k, k])
      return real.toggle(k)
    }),
    replace: write(
      key,
      (world, real, model, k) => (model.set(world.id(k), [k, k]), real.replace(k)),
    ),
    map: operation(fc.tuple(key, key), (world, [old, fresh]) => {
      const change = (k: any) => (Object.is(world.id(k), world.id(old)) ? fresh : k)
      const entries = Array.from(world.current.real, (k): Entry => [change(k), change(k)])
      world.written(world.current.real.map(change), world.modelOf(entries))
    }),
  }
}

/**
 * The suite for any map or set. It branches from old versions, mixes builder and persistent
 * writes, and throws in callbacks. After each step it checks every version made so far.
 */
export function keyedModel(subject: Subject, extra: KeyedOperations = {}): Model {
  const own = subject.family === 'map' ? mapOperations : setOperations
  return stepModel(
    subject.name,
    () => new KeyedWorld(subject),
    { ...sharedOperations(subject), ...own(subject), ...extra },
    (world) => world.check(),
  )
}
