import { bloomChanges, patchBloom } from '../../collections/bloom/changes.js'
import type { Filter } from '../../collections/bloom/filter.js'
import { BloomFilter, type SavedBloomFilter } from '../../collections/bloom/index.js'
import { heapChanges } from '../../collections/heap/changes.js'
import type { HeapState } from '../../collections/heap/heap.js'
import { PriorityQueue } from '../../collections/heap/index.js'
import { segmentTreeChanges } from '../../collections/segment-tree/changes.js'
import { SegmentTree } from '../../collections/segment-tree/index.js'
import type { SegmentState } from '../../collections/segment-tree/totals.js'
import { Run } from '../fingerprint/arithmetic.js'
import { disjointSetKind, graphKind } from './graphs.js'
import { writeOrder } from './keyed-forms.js'
import type { Kind } from './kind.js'

type Heap = PriorityQueue<unknown> & HeapState

const heapKind: Kind<Heap> = {
  tag: 'PriorityQueue',
  fields: ['compare', 'values'],
  write: (heap, writer) => ({ ...writeOrder(heap.rules, writer), values: writer.list(heap) }),
  read: (node, reader) =>
    PriorityQueue.from(reader.list(node, 'values', reader.key), {
      compare: reader.option(node, 'compare'),
    }) as Heap,
  digest: (heap, digester) => Run.of(heap, digester.of).digest(),
  changes: {
    fields: ['popped', 'pushed'],
    write(older, newer, writer) {
      if (older.rules.order !== newer.rules.order) return undefined
      const { popped, pushed } = heapChanges(older, newer)
      return { popped, pushed: writer.list(pushed) }
    },
    apply(older, node, reader) {
      const builder = older.transient()
      for (let i = reader.count(node, 'popped', 0, older.size); i > 0; i--)
        reader.budget.drop(builder.pop())
      for (const value of reader.list(node, 'pushed', reader.key)) builder.push(value)
      return builder.persistent() as Heap
    },
  },
}

type Totals = SegmentTree<unknown> & SegmentState

const segmentTreeKind: Kind<Totals> = {
  tag: 'SegmentTree',
  fields: ['monoid', 'values'],
  write: (tree, writer) => ({
    monoid: writer.option('monoid', tree.rules.monoid),
    values: writer.list(tree),
  }),
  read: (node, reader) =>
    SegmentTree.from(
      reader.list(node, 'values', reader.key),
      reader.option(node, 'monoid')!,
    ) as Totals,
  digest: (tree, digester) => Run.of(tree, digester.of).digest(),
  changes: {
    fields: ['set'],
    write(older, newer, writer) {
      const changes =
        older.rules.monoid === newer.rules.monoid ? segmentTreeChanges(older, newer) : undefined
      return changes && { set: changes.map(([index, value]) => [index, writer.at(index, value)]) }
    },
    apply(older, node, reader) {
      const builder = older.transient()
      reader.tuples(node, 'set', 2, (change) => {
        const index = reader.count(change, 0, 0, older.size - 1)
        reader.budget.drop(builder.get(index))
        builder.set(index, reader.key(change, 1))
      })
      return builder.persistent() as Totals
    },
  },
}

const BLOOM_FIELDS = ['expectedItems', 'falsePositiveRate', 'bitSize', 'hashCount', 'bits'] as const

const savedFilter = (filter: Filter): SavedBloomFilter => filter.toJSON()

/** In the text of the whole, a word of 32 bits takes about the room of one bit's position. */
const BITS_A_POSITION = 32

const bloomKind: Kind<Filter> = {
  tag: 'BloomFilter',
  fields: BLOOM_FIELDS,
  write: (filter) => ({ ...savedFilter(filter) }),
  read(node, reader) {
    const saved = Object.fromEntries(BLOOM_FIELDS.map((name) => [name, reader.at(node, name)]))
    return BloomFilter.from(saved as unknown as SavedBloomFilter) as unknown as Filter
  },
  digest(filter, digester) {
    const saved = savedFilter(filter)
    return BLOOM_FIELDS.map((name) => digester.of(saved[name]))
  },
  changes: {
    fields: ['set'],
    write(older, newer) {
      const [a, b] = [older.rules, newer.rules]
      const same =
        a.expectedItems === b.expectedItems && a.falsePositiveRate === b.falsePositiveRate
      const set = same ? bloomChanges(older, newer) : undefined
      return set && set.length <= a.bitSize / BITS_A_POSITION ? { set } : undefined
    },
    apply: (older, node, reader) => patchBloom(older, reader.list(node, 'set') as number[]),
  },
}

export const structureKinds: Kind[] = [
  heapKind,
  segmentTreeKind,
  bloomKind,
  graphKind,
  disjointSetKind,
]
