import * as changes from '../../../src/collections/sequence/changes.js'
import * as sequences from '../../../src/collections/sequence/index.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { sequenceModel } from './sequence-model.js'

const library = { ...sequences, ...changes, checkInvariants }

export const models = [
  sequenceModel('Vector', library, 'Vector', 1_500),
  sequenceModel('a small Vector', library, 'Vector', 40),
  ...['Deque', 'Queue', 'ArrayStack', 'Stack', 'LinkedList'].map((kind) =>
    sequenceModel(kind, library, kind, 100),
  ),
  ...['reject', 'overwrite'].map((whenFull) =>
    sequenceModel(`RingBuffer (${whenFull})`, library, 'RingBuffer', 100, {
      capacity: 70,
      whenFull,
    }),
  ),
]
