import { sequenceModel } from '../../collections/sequence/sequence-model.js'
import { narrow } from './narrow.js'

export const models = [
  sequenceModel('Vector of width 4', narrow, 'Vector', 300),
  sequenceModel('a small Vector of width 4', narrow, 'Vector', 20),
  sequenceModel('Deque of width 4', narrow, 'Deque', 100),
]
