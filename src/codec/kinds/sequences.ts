// The collections whose changes are splices: the sequences, and the table.

import { diffSequences, patchSequence } from '../../collections/sequence/changes.js'
import {
  ArrayStack,
  Deque,
  LinkedList,
  Queue,
  RingBuffer,
  Stack,
  Vector,
} from '../../collections/sequence/index.js'
import type { RingBufferOptions } from '../../collections/sequence/index.js'
import { ropeOf } from '../../collections/sequence/rope-base.js'
import { Table } from '../../state/index.js'
import type { TableState } from '../../state/table/contents.js'
import type { AnyDefinition } from '../../state/table/rules.js'
import { applyTableSplices, tableSplices } from '../../state/table/splices.js'
import { getAt } from '../../nodes/rrb/rope.js'
import { sequenceRun, tableRun } from '../fingerprint/trees.js'
import { sameDefinition } from '../names.js'
import { readSplices, shifted, tightened, writeSplices } from '../splices.js'
import type { Changes, Kind } from './kind.js'

type Sequence = Iterable<unknown> & { readonly size: number }

/** Access by position. A linked list is walked once, and only as far as it is asked. */
function elementsOf(sequence: Sequence): (index: number) => unknown {
  const rope = ropeOf(sequence)
  if (rope) return (index) => getAt(rope, index)
  const walked: unknown[] = []
  const rest = sequence[Symbol.iterator]()
  return (index) => {
    while (walked.length <= index) walked.push(rest.next().value)
    return walked[index]
  }
}

const sequenceChanges: Changes<Sequence> = {
  fields: ['splices'],
  write(older, newer, writer) {
    const elementAt = elementsOf(older)
    const splices = tightened(shifted(diffSequences(older, newer), -1), elementAt)
    return { splices: writeSplices(older, splices, elementAt, writer) }
  },
  apply(older, node, reader) {
    const splices = readSplices(
      node,
      'splices',
      { size: older.size, elementAt: elementsOf(older) },
      reader,
    )
    // A linked list is copied up to its last change.
    if (!ropeOf(older)) reader.budget.spend(splices.at(-1)?.index ?? 0)
    return patchSequence(older, shifted(splices, 1))
  },
}

function sequenceKind(tag: string, from: (values: unknown[]) => Sequence): Kind<Sequence> {
  return {
    tag,
    fields: ['values'],
    write: (sequence, writer) => ({ values: writer.list(sequence) }),
    read: (node, reader) => from(reader.list(node, 'values')),
    digest: (sequence, digester) => sequenceRun(sequence, digester.of).digest(),
    part(sequence, node, reader) {
      const index = reader.count(node, 'at', 0, sequence.size - 1)
      const rope = ropeOf(sequence)
      return rope ? getAt(rope, index) : reader.flatten(sequence, Array.from)[index]
    },
    changes: sequenceChanges,
  }
}

const ringKind: Kind<RingBuffer<unknown>> = {
  tag: 'RingBuffer',
  fields: ['capacity', 'whenFull', 'values'],
  write: (ring, writer) => ({
    capacity: writer.value(ring.capacity),
    whenFull: ring.whenFull,
    values: writer.list(ring),
  }),
  read(node, reader) {
    const values = reader.list(node, 'values')
    const options = {
      capacity: reader.at(node, 'capacity'),
      whenFull: reader.text(node, 'whenFull'),
    }
    const ring = RingBuffer.from(values, options as RingBufferOptions)
    if (ring.size < values.length)
      throw new RangeError(`it has more values than its capacity, ${ring.capacity}`)
    return ring
  },
  digest: (ring, digester) => [
    digester.of(ring.capacity),
    digester.of(ring.whenFull),
    ...sequenceRun(ring, digester.of).digest(),
  ],
  part: (ring, node, reader) => elementsOf(ring)(reader.count(node, 'at', 0, ring.size - 1)),
  changes: {
    ...(sequenceChanges as Changes<RingBuffer<unknown>>),
    write(older, newer, writer) {
      const same = older.capacity === newer.capacity && older.whenFull === newer.whenFull
      return same ? sequenceChanges.write(older, newer, writer) : undefined
    },
  },
}

export const sequenceKinds: Kind[] = [
  ...Object.entries({ Vector, Deque, Queue, Stack, ArrayStack, LinkedList }).map(([tag, factory]) =>
    sequenceKind(tag, (values) => (factory as { from(values: unknown[]): Sequence }).from(values)),
  ),
  ringKind,
]

type AnyTable = Table<unknown, unknown>

const definitionOf = (table: AnyTable): AnyDefinition =>
  (table as unknown as TableState).rules.definition

export const tableKind: Kind<AnyTable> = {
  tag: 'Table',
  fields: ['definition', 'rows'],
  write: (table, writer) => ({
    definition: writer.option('definition', definitionOf(table)),
    rows: writer.list(table),
  }),
  read(node, reader) {
    const empty = Table.empty(
      reader.option<AnyDefinition>(node, 'definition')! as never,
    ) as AnyTable
    const rows = reader.list(node, 'rows')
    const table = empty.setAll(rows)
    if (table.size < rows.length) throw new RangeError('two rows have the same id')
    return table
  },
  digest: (table, digester) => tableRun(table as unknown as TableState, digester.of).digest(),
  part: (table, node, reader) => table.at(reader.count(node, 'at', 0, table.size - 1)),
  changes: {
    fields: ['splices'],
    write(older, newer, writer) {
      if (!sameDefinition(definitionOf(older), definitionOf(newer))) return undefined
      return {
        splices: writeSplices(older, tableSplices(older, newer), (i) => older.at(i), writer),
      }
    },
    apply(older, node, reader) {
      const list = { size: older.size, elementAt: (i: number) => older.at(i) }
      return applyTableSplices(older, readSplices(node, 'splices', list, reader))
    },
  },
}
