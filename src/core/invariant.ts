import { PerdureError } from './errors.js'

/** States one rule of a structure, for `checkInvariants`. */
export function demand(holds: unknown, fault: string): asserts holds {
  if (!holds) throw new PerdureError('INVARIANT', `Broken invariant: ${fault}`)
}
