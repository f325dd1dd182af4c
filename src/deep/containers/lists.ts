import { segmentTreeChanges } from '../../collections/segment-tree/changes.js'
import type { SegmentTree } from '../../collections/segment-tree/index.js'
import type { SegmentState } from '../../collections/segment-tree/totals.js'
import { diffSequences, patchSequence } from '../../collections/sequence/changes.js'
import { RingBuffer, type Vector } from '../../collections/sequence/index.js'
import { firstValues, skip, type Linked } from '../../collections/sequence/linked-base.js'
import { replaceRange } from '../../collections/sequence/splices.js'
import { refuse } from '../../core/checks.js'
import { ABSENT } from '../../core/protocol.js'
import { getAt, type Rope } from '../../nodes/rrb/rope.js'
import { isIndex, type List, type ListDraft, type Window } from './types.js'

/** More arguments than this could overflow the stack. */
const MOST_SPREAD = 1000

/** `flat`, `map` and `forEach` skip the holes of a sparse array, so each is read as `undefined`. */
const dense = (items: readonly unknown[]) => (items.includes(undefined) ? [...items] : items)

export const array: List<readonly unknown[]> = {
  form: 'list',
  size: (items) => items.length,
  get: (items, step) => (isIndex(step, items.length) ? items[step] : ABSENT),
  slice: (items, start, end) => [...items.slice(start, end)],
  windows: (before, after) => [{ start: 0, before: dense(before), after: dense(after) }],

  with(items, step, value) {
    const copy = items.slice()
    copy[Number(step)] = value
    return copy
  },

  open(items) {
    let copy = items.slice()
    return {
      size: () => copy.length,
      get: (step) => array.get(copy, step),
      set(step, value) {
        copy[Number(step)] = value
      },
      splice(index, count, added) {
        if (added.length <= MOST_SPREAD) copy.splice(index, count, ...added)
        else copy = copy.slice(0, index).concat(added, copy.slice(index + count))
      },
      finish: () => copy,
    }
  },
}

type Sequence = Iterable<unknown> & { readonly size: number }

interface Writes<Node> {
  slice(node: Node, start: number, end: number): unknown[]
  splice(node: Node, index: number, count: number, items: readonly unknown[]): Node
  /** Throws if the node breaks a rule that `splice` let pass. */
  check?(node: Node): Node
}

function draftOf<Node extends Sequence>(node: Node, list: List<Node>, writes: Writes<Node>) {
  let current = node
  return {
    size: () => current.size,
    get: (step) => list.get(current, step),
    set(step, value) {
      current = writes.splice(current, Number(step), 1, [value])
    },
    splice(index, count, items) {
      current = writes.splice(current, index, count, items)
    },
    finish: () => writes.check?.(current) ?? current,
  } satisfies ListDraft
}

/** A sequence reports one edit in pieces, by its nodes. Pieces as near as this are read together. */
const NEAR = 32

function windowsOf<Node extends Sequence>(older: Node, newer: Node, { slice }: Writes<Node>) {
  const bounds: { start: number; end: number; newStart: number; newEnd: number }[] = []
  let growth = 0
  for (const { index, removed, inserted } of diffSequences(older, newer)) {
    const start = index - growth
    const near = bounds.length > 0 && start - bounds[bounds.length - 1].end <= NEAR
    const from = near ? bounds.pop()! : { start, newStart: index }
    bounds.push({ ...from, end: start + removed, newEnd: index + inserted.length })
    growth += inserted.length - removed
  }
  return bounds.map(({ start, end, newStart, newEnd }): Window => ({
    start,
    before: slice(older, start, end),
    after: slice(newer, newStart, newEnd),
  }))
}

const capacityOf = (node: unknown): number => (RingBuffer.is(node) ? node.capacity : Infinity)

function sequenceOf<Node extends Sequence>(
  at: (node: Node, index: number) => unknown,
  writes: Writes<Node>,
): List<Node> {
  const list: List<Node> = {
    form: 'list',
    size: (node) => node.size,
    get: (node, step) => (isIndex(step, node.size) ? at(node, step) : ABSENT),
    with: (node, step, value) => writes.splice(node, Number(step), 1, [value]),
    slice: writes.slice,
    windows: (older, newer) =>
      capacityOf(older) === capacityOf(newer) ? windowsOf(older, newer, writes) : undefined,
    open: (node) => draftOf(node, list, writes),
    capacityOf,
  }
  return list
}

const range = (start: number, end: number, at: (index: number) => unknown): unknown[] =>
  Array.from({ length: end - start }, (_, i) => at(start + i))

export const rope: List<Rope & Sequence> = /* @__PURE__ */ sequenceOf<Rope & Sequence>(getAt, {
  slice: (node, start, end) => range(start, end, (index) => getAt(node, index)),
  splice: (node, index, count, items) => replaceRange(node, index, index + count, items),
  check: (node) => patchSequence(node, []),
})

export const vector: List<Rope & Vector<unknown>> = {
  ...rope,
  with: (node, step, value) => node.set(Number(step), value),
}

export const linked: List<Linked & Sequence> = /* @__PURE__ */ sequenceOf<Linked & Sequence>(
  (node, index) => skip(node.root, index)!.value,
  {
    slice: (node, start, end) => firstValues(skip(node.root, start), end - start),
    splice: (node, index, removed, inserted) => patchSequence(node, [{ index, removed, inserted }]),
  },
)

type Totals = SegmentTree<unknown> & SegmentState

const totalsWrites: Writes<Totals> = {
  slice: (tree, start, end) => range(start, end, (index) => tree.get(index)),
  splice(tree, index, count, items) {
    const size = tree.size - count + items.length
    if (size !== tree.size) refuse("a segment tree's size", `${tree.size}`, size, RangeError)
    return items.reduce((written: Totals, item, i) => written.set(index + i, item), tree)
  },
}

export const segmentTree: List<Totals> = {
  ...sequenceOf((tree, index) => tree.get(index), totalsWrites),
  windows: (older, newer) =>
    segmentTreeChanges(older, newer)?.map(([start, value]) => ({
      start,
      before: [older.get(start)],
      after: [value],
    })),
}
