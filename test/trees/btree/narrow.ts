import { createTreeFactory } from '../../../src/sorted/map.js'
import { createBTreeEngine } from '../../../src/trees/btree/engine.js'

/** A B+tree so narrow that small inputs make it deep. */
export function narrowBPlusTree(width: number) {
  const engine = createBTreeEngine(width)
  return createTreeFactory('BPlusTree', () => engine)
}
