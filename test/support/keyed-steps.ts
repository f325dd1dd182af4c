import assert from 'node:assert/strict'
import fc from 'fast-check'
import type { Contents, KeyedWorld } from './keyed-world.js'
import { operation, type Operation } from './model.js'

export type KeyedOperations = Record<string, Operation<KeyedWorld>>

export const value = fc.oneof({ arbitrary: fc.nat(5), weight: 9 }, fc.constantFrom(undefined, NaN))
export const pick = fc.nat(1000)

export class Planned extends Error {}

/** Wraps a callback so that its call number `limit` throws. */
export function failingAfter<F extends (...args: any[]) => any>(limit: number, callback: F) {
  return (...args: Parameters<F>) => {
    if (limit-- === 0) throw new Planned()
    return callback(...args)
  }
}

/** An operation that is written once, and tried both on the current version and on the builder. */
export function write<A>(
  argument: fc.Arbitrary<A>,
  apply: (world: KeyedWorld, real: any, model: Contents, argument: A) => any,
  weight = 2,
) {
  return operation<KeyedWorld, [boolean, A]>(
    fc.tuple(fc.boolean(), argument),
    (world, [inBuilder, given]) => {
      const { real, model } = inBuilder ? world.builder : world.current
      const next = inBuilder ? model : new Map(model)
      const result = apply(world, real, next, given)
      if (inBuilder) assert.equal(result, real)
      // A bulk write may change a value and change it back, and so need not give the receiver.
      else if (Array.isArray(given) && Array.isArray(given[0])) world.keep(result, next)
      else world.written(result, next)
    },
    weight,
  )
}
