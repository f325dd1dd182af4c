import { refuse } from '../core/checks.js'
import { InvalidKeyError } from '../core/errors.js'
import { demand } from '../core/invariant.js'
import { kindOf } from '../core/protocol.js'
import type { Checkers } from './checkers/checker.js'
import { hashedCheckers } from './checkers/hashed.js'
import { queueCheckers } from './checkers/queue.js'
import { sequenceCheckers } from './checkers/sequence.js'
import { sortedCheckers } from './checkers/sorted.js'
import { stateCheckers } from './checkers/state.js'
import { structuresCheckers } from './checkers/structures.js'

const checkers: Checkers = {
  ...sortedCheckers,
  ...hashedCheckers,
  ...sequenceCheckers,
  ...structuresCheckers,
  ...stateCheckers,
  ...queueCheckers,
}

/**
 * Checks the inner rules of a collection or builder, such as order and balance. The first broken
 * one gets a `PerdureError` with the code `'INVARIANT'`. In an application, the usual causes are a
 * key that was mutated and a comparator that is not an order. O(n).
 */
export function checkInvariants(collection: unknown): void {
  const check = checkers[kindOf(collection) ?? '']
  if (!check) refuse('collection', 'a perdure collection or builder', collection)
  try {
    check(collection as never)
  } catch (error) {
    if (!(error instanceof InvalidKeyError)) throw error
    demand(false, `a stored key can no longer be placed. ${error.message}`)
  }
}
