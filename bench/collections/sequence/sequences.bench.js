import { funkiaList, immutableList, nativeArray, ourDeque, ourQueue } from './adapters.js'
import { ourRingBuffer, ourVector, stack } from './adapters.js'
import { sequenceRows } from './rows.js'

const SIZE = 100_000

/** A contender is its name, its role, a function that loads its adapter, and rows to leave out. */
function group(name, size, targets, contenders) {
  return {
    name,
    targets,
    contenders: contenders.map(([name, role, adapt, without]) => ({
      name,
      role,
      rows: async (options) => ({ ...sequenceRows(await adapt(), size, options), ...without }),
    })),
  }
}

const sized = (kind, size, targets, contenders) =>
  group(`${kind}, ${size.toLocaleString('en-US')} integers`, size, targets, contenders)
const ours = (adapt) => ['perdure', 'ours', adapt]
const untargeted = (...rows) => Object.fromEntries(rows.map((row) => [row, null]))

const IMMUTABLE_LIST = ['Immutable.js List', 'peer', immutableList]
const IMMUTABLE_STACK = [
  'Immutable.js Stack',
  'peer',
  async () => stack((await import('immutable')).Stack),
]
const LIST = ['list', 'peer', funkiaList]
const ARRAY = ['native array', 'context', nativeArray, { 'push to one version': undefined }]
const VECTORS = [ours(ourVector), LIST, IMMUTABLE_LIST, ARRAY]

const VECTOR_TARGETS = { get: 1, set: 1, push: 1, iterate: 1, slice: 1, concat: 1, from: 1 }
const VECTOR_EXTRAS = untargeted('push to one version', 'bytes an element')
const QUEUE_TARGETS = { 'push at the back': 3, 'pop at the front': 3, 'pass through': 3 }
const DEQUE_TARGETS = { ...QUEUE_TARGETS, 'push at the front': 3, 'pop at the back': 3 }
const STACK_ROWS = untargeted(
  'push at the front',
  'pop at the front',
  'iterate',
  'bytes an element',
)

const ourStack = (kind) => ours(async () => stack((await import('perdure'))[kind].from))

export default [
  sized('Vector', SIZE, { ...VECTOR_TARGETS, ...VECTOR_EXTRAS }, VECTORS),
  ...[10, 100, 1_000, 1_000_000].map((size) => sized('Vector', size, VECTOR_TARGETS, VECTORS)),
  group('Vector.splice', 0, { 'replay typing': 5 }, [ours(ourVector), LIST, ARRAY]),
  sized('Deque', SIZE, DEQUE_TARGETS, [ours(() => ourDeque('Deque')), IMMUTABLE_LIST]),
  sized('Queue', SIZE, QUEUE_TARGETS, [ours(ourQueue), IMMUTABLE_LIST]),
  sized('RingBuffer', SIZE, untargeted('overwrite'), [ours(ourRingBuffer), IMMUTABLE_LIST]),
  sized('Stack', SIZE, STACK_ROWS, [ourStack('Stack'), IMMUTABLE_STACK]),
  sized('ArrayStack', SIZE, STACK_ROWS, [ourStack('ArrayStack'), IMMUTABLE_STACK]),
  sized('LinkedList', SIZE, STACK_ROWS, [ours(() => ourDeque('LinkedList')), IMMUTABLE_STACK]),
]
