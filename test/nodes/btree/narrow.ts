import { createTreeFactory } from '../../../src/collections/sorted/map.js'
import { createBTreeEngine } from '../../../src/nodes/btree/engine.js'

/** A B+tree so narrow that small inputs make it deep. */
export function narrowBPlusTree(width: number) {
  const engine = createBTreeEngine(width)
  return createTreeFactory('BPlusTree', () => engine)
}
