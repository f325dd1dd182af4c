export { checkInvariants } from './check-invariants.js'
export { collectionEquality } from './collection-equality.js'
