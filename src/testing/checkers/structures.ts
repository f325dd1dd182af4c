import { checkHeap } from '../../heap/invariants.js'
import type { Checkers } from './checker.js'

export const structuresCheckers: Checkers = {
  PriorityQueue: checkHeap,
  PriorityQueueBuilder: checkHeap,
}
