import fc from 'fast-check'
import { test } from 'vitest'
import type { Model } from './model.js'

/** Registers one quick, seeded test for each model. */
export function testModels(models: Model[], numRuns = 40) {
  for (const { name, property } of models) {
    test(`${name} agrees with its model`, () => fc.assert(property, { numRuns }))
  }
}
