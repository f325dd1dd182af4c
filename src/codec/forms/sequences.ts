// The sequences, whose changes are splices.

import { ArrayStack, Deque, LinkedList, Queue } from '../../collections/sequence/index.js'
import { RingBuffer, Stack, Vector } from '../../collections/sequence/index.js'
import { ropeOf } from '../../collections/sequence/rope-base.js'
import { show } from '../../core/print.js'
import { getAt } from '../../nodes/rrb/rope.js'
import { kinds } from '../../state/kinds.js'
import { sequenceRun } from '../fingerprint/trees.js'
import type { Changes, Copying, DigestedForm } from '../form.js'
import { readSplices, shifted, tightened, writeSplices, type OlderList } from '../splices.js'

type Sequence = Iterable<unknown> & { readonly size: number }
type SequenceKind =
  'ArrayStack' | 'Deque' | 'LinkedList' | 'Queue' | 'RingBuffer' | 'Stack' | 'Vector'

/** Access by position. A linked list is walked once, and only as far as it is asked. */
function listOf(sequence: Sequence): OlderList {
  const { size } = sequence
  const rope = ropeOf(sequence)
  if (rope) return { size, elementAt: (index) => getAt(rope, index) }
  const walked: unknown[] = []
  const rest = sequence[Symbol.iterator]()
  const elementAt = (index: number): unknown => {
    while (walked.length <= index) walked.push(rest.next().value)
    return walked[index]
  }
  return { size, elementAt }
}

/** A linked list is copied up to its last change. */
const copyingCells: Copying<Sequence> = {
  lengthOf: (list) => list.size,
  work(length, { splices }) {
    const index: unknown = Array.isArray(splices) ? splices.at(-1)?.[0] : 0
    return typeof index === 'number' && index > 0 ? Math.min(index, length) : 0
  },
}

function sequenceChanges(kind: SequenceKind, copying?: Copying<Sequence>): Changes<Sequence> {
  const { between, apply } = kinds[kind].changes
  return {
    fields: ['splices'],
    copying,
    write(older, newer, writer) {
      const list = listOf(older)
      const splices = tightened(shifted(between(older, newer), -1), list.elementAt)
      return { splices: writeSplices(older, list, splices, writer) }
    },
    apply: (older, node, reader) =>
      apply(older, shifted(readSplices(node, listOf(older), reader), 1)),
  }
}

const part: DigestedForm<Sequence>['part'] = (sequence, node, reader) => {
  const index = reader.count(node, 'at', 0, sequence.size - 1)
  const rope = ropeOf(sequence)
  return rope ? getAt(rope, index) : reader.flatten(sequence, Array.from)[index]
}

function sequenceForm(
  tag: SequenceKind,
  factory: { from(values: unknown[]): Sequence },
  copying?: Copying<Sequence>,
): DigestedForm<Sequence> {
  return {
    tag,
    fields: ['values'],
    write: (sequence, writer) => ({ values: writer.list(sequence) }),
    read: (node, reader) => factory.from(reader.list(node, 'values', reader.at)),
    digest: (sequence, digest) => sequenceRun(sequence, digest).digest(),
    part,
    changes: sequenceChanges(tag, copying),
  }
}

const ringChanges = sequenceChanges('RingBuffer')

const ringForm: DigestedForm<RingBuffer<unknown>> = {
  tag: 'RingBuffer',
  fields: ['capacity', 'whenFull', 'values'],
  write: (ring, writer) => ({
    capacity: writer.value(ring.capacity),
    whenFull: ring.whenFull,
    values: writer.list(ring),
  }),
  read(node, reader) {
    const values = reader.list(node, 'values', reader.at)
    const capacity = reader.number(node, 'capacity')
    const whenFull = reader.text(node, 'whenFull')
    if (whenFull !== 'reject' && whenFull !== 'overwrite') {
      throw new RangeError(`whenFull must be "reject" or "overwrite", got ${show(whenFull)}`)
    }
    const ring = RingBuffer.from(values, { capacity, whenFull })
    if (ring.size === values.length) return ring
    throw new RangeError(`it has more values than its capacity, ${capacity}`)
  },
  digest: (ring, digest) => [
    digest(ring.capacity),
    digest(ring.whenFull),
    ...sequenceRun(ring, digest).digest(),
  ],
  part,
  changes: {
    ...ringChanges,
    write(older, newer, writer) {
      const isAlike = older.capacity === newer.capacity && older.whenFull === newer.whenFull
      return isAlike ? ringChanges.write(older, newer, writer) : undefined
    },
  },
}

export const sequenceForms = {
  ArrayStack: sequenceForm('ArrayStack', ArrayStack),
  Deque: sequenceForm('Deque', Deque),
  LinkedList: sequenceForm('LinkedList', LinkedList, copyingCells),
  Queue: sequenceForm('Queue', Queue),
  RingBuffer: ringForm,
  Stack: sequenceForm('Stack', Stack, copyingCells),
  Vector: sequenceForm('Vector', Vector),
}
