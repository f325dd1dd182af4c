import { refuse } from '../core/checks.js'
import { demand } from '../core/invariant.js'
import { isCollection } from '../inspect/contents.js'
import { withInnerCollections } from '../state/kinds.js'
import { hasCode } from './error-codes.js'

/**
 * Checks the inner rules of a collection or builder, such as order and balance. The first broken
 * one gets a `PerdureError` with the code `'INVARIANT'`. In an application, the usual causes are a
 * key that was mutated and a comparator that is not an order. O(n).
 */
export function checkInvariants(collection: unknown): void {
  if (!isCollection(collection)) refuse('collection', 'a perdure collection or builder', collection)
  try {
    for (const [part, description] of withInnerCollections(collection)) description.check(part)
  } catch (error) {
    if (!hasCode(error, 'INVALID_KEY')) throw error
    demand(false, `a stored key can no longer be placed. ${error.message}`)
  }
}
