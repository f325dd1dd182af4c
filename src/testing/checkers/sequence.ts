import { demand } from '../../core/invariant.js'
import type { Linked } from '../../collections/sequence/linked-base.js'
import type { Ring } from '../../collections/sequence/ring-buffer.js'
import { checkRope } from '../../nodes/rrb/invariants.js'
import type { Checkers } from './checker.js'

function checkRing(ring: Ring): void {
  checkRope(ring)
  demand(ring.size <= ring.rules.capacity, 'the size is over the capacity')
}

function checkLinked(list: Linked): void {
  let count = 0
  for (let cell = list.root; cell && count <= list.size; cell = cell.next) count++
  demand(count === list.size, 'the size disagrees with the cells')
}

export const sequenceCheckers: Checkers = {
  Vector: checkRope,
  VectorBuilder: checkRope,
  Deque: checkRope,
  DequeBuilder: checkRope,
  Queue: checkRope,
  QueueBuilder: checkRope,
  RingBuffer: checkRing,
  RingBufferBuilder: checkRing,
  ArrayStack: checkRope,
  ArrayStackBuilder: checkRope,
  Stack: checkLinked,
  StackBuilder: checkLinked,
  LinkedList: checkLinked,
  LinkedListBuilder: checkLinked,
}
