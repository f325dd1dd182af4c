import fc from 'fast-check'

/**
 * A property that runs a structure against a plain model. Any `test/**\/*.model.ts` that exports
 * `models` is picked up by `npm run fuzz`. Such files assert with `node:assert`, not with vitest.
 */
export interface Model {
  name: string
  property: fc.IProperty<any>
}

/** How many operations the models have run, for the fuzzer's report. */
export const tally = { operations: 0 }

/** One kind of step: its argument, and what it does to the state of a run. */
export interface Operation<World, Argument = any> {
  argument: fc.Arbitrary<Argument>
  weight?: number
  run(world: World, argument: Argument): void
}

export function operation<World, Argument>(
  argument: fc.Arbitrary<Argument>,
  run: (world: World, argument: Argument) => void,
  weight = 1,
): Operation<World, Argument> {
  return { argument, run, weight }
}

/** A model that runs random steps on a fresh world, and calls `check` after each. */
export function stepModel<World>(
  name: string,
  start: () => World,
  operations: Record<string, Operation<World>>,
  check: (world: World) => void,
  maxSteps = 40,
): Model {
  const step = fc.oneof(
    ...Object.entries(operations).map(([kind, { argument, weight = 1 }]) => ({
      arbitrary: fc.tuple(fc.constant(kind), argument),
      weight,
    })),
  )
  const property = fc.property(fc.array(step, { maxLength: maxSteps, size: 'max' }), (steps) => {
    const world = start()
    for (const [kind, argument] of steps) {
      operations[kind].run(world, argument)
      check(world)
      tally.operations++
    }
  })
  return { name, property }
}
