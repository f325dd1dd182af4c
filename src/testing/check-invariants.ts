import { refuse } from '../core/checks.js'
import { InvalidKeyError } from '../core/errors.js'
import { demand } from '../core/invariant.js'
import { descriptionOf, withInnerCollections } from '../state/kinds.js'

/**
 * Checks the inner rules of a collection or builder, such as order and balance. The first broken
 * one gets a `PerdureError` with the code `'INVARIANT'`. In an application, the usual causes are a
 * key that was mutated and a comparator that is not an order. O(n).
 */
export function checkInvariants(collection: unknown): void {
  if (!descriptionOf(collection))
    refuse('collection', 'a perdure collection or builder', collection)
  try {
    for (const [part, description] of withInnerCollections(collection as object)) {
      description.check(part)
    }
  } catch (error) {
    if (!(error instanceof InvalidKeyError)) throw error
    demand(false, `a stored key can no longer be placed. ${error.message}`)
  }
}
