import assert from 'node:assert/strict'
import fc from 'fast-check'
import { checkInvariants } from '../../src/testing/index.js'
import { pick } from './keyed-steps.js'
import { operation, stepModel, type Model, type Operation } from './model.js'

export interface Held<Plain> {
  real: any
  /** Never changed, so that a version and a builder may share it. */
  model: Plain
}

/** Every version that a run has made of a structure with a builder, and that builder. */
export class Versions<Plain> {
  readonly all: Held<Plain>[]
  builder: Held<Plain>

  constructor(public current: Held<Plain>) {
    this.all = [current]
    this.builder = { ...current, real: current.real.transient() }
  }

  version(index: number) {
    return this.all[index % this.all.length]
  }

  keep(real: any, model: Plain) {
    this.all.push((this.current = { real, model }))
  }
}

/**
 * A write, tried both on the current version and on the builder. `next` gives the model that it
 * got for a write that changes nothing, which must then give its receiver.
 */
export function write<Plain, A>(
  argument: fc.Arbitrary<A>,
  next: (model: Plain, argument: A) => Plain,
  apply: (real: any, argument: A, model: Plain, inBuilder: boolean) => any,
  weight = 3,
) {
  return operation<Versions<Plain>, [boolean, A]>(
    fc.tuple(fc.boolean(), argument),
    (world, [inBuilder, given]) => {
      const held = inBuilder ? world.builder : world.current
      const model = next(held.model, given)
      const real = apply(held.real, given, held.model, inBuilder)
      if (inBuilder || model === held.model) assert.equal(real, held.real)
      if (inBuilder) held.model = model
      else world.keep(real, model)
    },
    weight,
  )
}

/** Adds branching and builders to the operations, and checks every version after each step. */
export function versionsModel<Plain>(
  name: string,
  start: () => Held<Plain>,
  operations: Record<string, Operation<Versions<Plain>>>,
  assertHolds: (held: Held<Plain>) => void,
): Model {
  return stepModel<Versions<Plain>>(
    name,
    () => new Versions(start()),
    {
      ...operations,
      branch: operation(pick, (world, i) => void (world.current = world.version(i)), 2),
      transient: operation(fc.constant(0), (world) => {
        world.builder = { ...world.current, real: world.current.real.transient() }
      }),
      persistent: operation(
        fc.constant(0),
        (world) => world.keep(world.builder.real.persistent(), world.builder.model),
        2,
      ),
    },
    (world) => {
      for (const held of [world.builder, ...world.all]) {
        checkInvariants(held.real)
        assertHolds(held)
      }
    },
  )
}
