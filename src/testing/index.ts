export { checkInvariants } from './check-invariants.js'
export { collectionEquality, strictCollectionEquality } from './collection-equality.js'
export { collectionSerializer, type SnapshotSerializer } from './collection-serializer.js'
export { storageContract, type StorageCheck } from './storage-contract.js'
