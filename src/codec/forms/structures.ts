// The priority queue, the segment tree and the Bloom filter.

import type { Filter } from '../../collections/bloom/filter.js'
import { BloomFilter } from '../../collections/bloom/index.js'
import type { HeapState } from '../../collections/heap/heap.js'
import { PriorityQueue } from '../../collections/heap/index.js'
import { SegmentTree } from '../../collections/segment-tree/index.js'
import type { SegmentState } from '../../collections/segment-tree/totals.js'
import { kinds } from '../../state/kinds.js'
import { Run } from '../fingerprint/arithmetic.js'
import { required, type DigestedForm } from '../form.js'
import { writeOrder } from './keyed-options.js'

export const heapForm: DigestedForm<PriorityQueue<unknown> & HeapState> = {
  tag: 'PriorityQueue',
  fields: ['compare', 'values'],
  write: (heap, writer) => ({ compare: writeOrder(heap.rules, writer), values: writer.keys(heap) }),
  read(node, reader) {
    const values = reader.list(node, 'values', reader.key)
    return PriorityQueue.from(values, { compare: reader.option(node, 'compare') })
  },
  digest: (heap, digest) => Run.of(heap, digest).digest(),
  changes: {
    fields: ['popped', 'pushed'],
    write(older, newer, writer) {
      if (older.rules.order !== newer.rules.order) return undefined
      const { popped, pushed } = kinds.PriorityQueue.changes.between(older, newer)
      return { popped, pushed: writer.keys(pushed) }
    },
    apply(older, node, reader) {
      const builder = older.transient()
      const popped = reader.count(node, 'popped', 0, older.size)
      for (let i = 0; i < popped; i++) reader.budget.drop(builder.pop())
      for (const value of reader.list(node, 'pushed', reader.key)) builder.push(value)
      return builder.persistent()
    },
  },
}

export const segmentTreeForm: DigestedForm<SegmentTree<unknown> & SegmentState> = {
  tag: 'SegmentTree',
  fields: ['monoid', 'values'],
  write: (tree, writer) => ({
    monoid: writer.option('monoid', tree.rules.monoid),
    values: writer.keys(tree),
  }),
  read: (node, reader) =>
    SegmentTree.from(reader.list(node, 'values', reader.key), required(node, 'monoid', reader)),
  digest: (tree, digest) => Run.of(tree, digest).digest(),
  changes: {
    fields: ['set'],
    write(older, newer, writer) {
      if (older.rules.monoid !== newer.rules.monoid) return undefined
      const changes = kinds.SegmentTree.changes.between(older, newer)
      if (!changes) return undefined
      return { set: writer.list(changes, ([index, value]) => [index, writer.key(index, value)]) }
    },
    apply(older, node, reader) {
      const builder = older.transient()
      reader.tuples(node, 'set', 2, (change) => {
        const index = reader.count(change, 0, 0, older.size - 1)
        reader.budget.drop(builder.get(index))
        builder.set(index, reader.key(change, 1))
      })
      return builder.persistent()
    },
  },
}

const BLOOM_FIELDS = ['expectedItems', 'falsePositiveRate', 'bitSize', 'hashCount', 'bits'] as const

/** In the text of the whole, a word of 32 bits takes about the room of one bit's position. */
const BITS_A_POSITION = 32

export const bloomForm: DigestedForm<Filter> = {
  tag: 'BloomFilter',
  fields: BLOOM_FIELDS,
  write(filter, writer) {
    const saved = filter.toJSON()
    return Object.fromEntries(BLOOM_FIELDS.map((name) => [name, writer.value(saved[name])]))
  },
  read: (node, reader) =>
    BloomFilter.from({
      expectedItems: reader.number(node, 'expectedItems'),
      falsePositiveRate: reader.number(node, 'falsePositiveRate'),
      bitSize: reader.number(node, 'bitSize'),
      hashCount: reader.number(node, 'hashCount'),
      bits: reader.string(node, 'bits'),
    }),
  digest(filter, digest) {
    const saved = filter.toJSON()
    return BLOOM_FIELDS.map((name) => digest(saved[name]))
  },
  changes: {
    fields: ['set'],
    write(older, newer) {
      const { expectedItems, falsePositiveRate, bitSize } = older.rules
      if (expectedItems !== newer.rules.expectedItems) return undefined
      if (falsePositiveRate !== newer.rules.falsePositiveRate) return undefined
      const set = kinds.BloomFilter.changes.between(older, newer)
      return set && set.length <= bitSize / BITS_A_POSITION ? { set } : undefined
    },
    apply: (older, node, reader) =>
      kinds.BloomFilter.changes.apply(older, reader.list(node, 'set', reader.number)),
  },
}
