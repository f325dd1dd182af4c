// Generated documents that no writer made: few bytes, which try to stand for much work.
import fc from 'fast-check'

export const range = (length: number) => Array.from({ length }, (_, i) => i)

type Node = Record<string, unknown> | unknown[]

interface Kind {
  /** A node that holds these. */
  whole(items: unknown[]): Node
  /** The fields of the `step`th patch to a value of `size` items, which brings in `item`. */
  patch?(size: number, step: number, item: unknown): object
}

const entries = (items: unknown[]) => items.map((item) => [item, item])
const inMiddle = (size: number, _: number, item: unknown) => ({ splices: [[size >> 1, 0, [item]]] })
const structural = { builtIn: 'structural' }

const list = ($: string, more = {}): Kind => ({
  whole: (values) => ({ $, ...more, values }),
  patch: inMiddle,
})
const set = ($: string, more = {}): Kind => ({
  whole: (values) => ({ $, ...more, values }),
  patch: (_, step, item) =>
    step % 5 ? { added: [item], removed: [] } : { added: [], removed: [step] },
})
const map = ($: string, more = {}): Kind => ({
  whole: (items) => ({ $, ...more, entries: entries(items) }),
  patch: (_, __, item) => ({ removed: [], changed: [], added: [[item, item]] }),
})
const outline = (length: number) => ({
  limit: { $: 'Infinity' },
  keepBranches: false,
  index: 0,
  nextId: 1,
  timeline: [0, length],
  branches: [],
})

export const KINDS = {
  array: { whole: (items) => items, patch: inMiddle },
  record: {
    whole: (items) => Object.fromEntries(items.map((item, i) => [`f${i}`, item])),
    patch: (_, step, item) => ({ set: [[`g${step}`, item]] }),
  },
  nativeSet: list('Set'),
  nativeMap: { ...map('Map'), patch: (_, __, item) => ({ splices: [[0, 0, [item, item]]] }) },
  vector: list('Vector'),
  linkedList: list('LinkedList'),
  stack: list('Stack'),
  ring: list('RingBuffer', { capacity: 1e9, whenFull: 'reject' }),
  hashSet: set('HashSet'),
  structuralSet: set('HashSet', { equality: structural }),
  arraySet: set('ArraySet', { equality: structural }),
  dynamicSet: {
    ...set('DynamicSet'),
    whole: (values) => ({
      $: 'DynamicSet',
      threshold: 2 * values.length,
      representation: 'hash',
      values,
    }),
  },
  sortedSet: set('SortedSet', { tree: 'BPlusTree' }),
  unbalancedSet: set('SortedSet', { tree: 'BinarySearchTree' }),
  flatSkipList: map('SortedMap', { tree: 'SkipList', maxLevel: 1, p: 0.5, seed: 0 }),
  hashMap: map('HashMap', { equality: structural }),
  orderedSet: {
    ...set('OrderedSet'),
    patch: (size, _, item) => ({ removed: [], placed: [[size >> 1, item]] }),
  },
  trie: {
    whole: (items) => ({
      $: 'Trie',
      entries: items.map((item, i) => ['a'.repeat(i % 300) + i, item]),
    }),
    patch: (_, step, item) => ({ removed: [], changed: [], added: [['a'.repeat(step), item]] }),
  },
  table: {
    whole: (items) => ({
      $: 'Table',
      definition: { builtIn: 'id' },
      rows: items.map((id) => ({ id })),
    }),
    patch: (size, step, id) => inMiddle(size, step, { id }),
  },
  heap: {
    ...list('PriorityQueue'),
    patch: (_, step, item) => ({ popped: step % 2, pushed: [item] }),
  },
  graph: {
    whole: (nodes) => ({
      $: 'Graph',
      directed: false,
      equality: structural,
      nodes,
      edges: nodes.map((_, i) => [0, i, 1]),
    }),
    patch: (_, step, item) => ({
      deletedNodes: step % 2 ? [] : [step],
      deletedEdges: [],
      addedNodes: [item],
      addedEdges: [[item, item, 1]],
    }),
  },
  disjointSet: {
    whole: (values) => ({
      $: 'DisjointSet',
      equality: structural,
      values,
      unions: values.map((_, i) => [0, i]),
    }),
    patch: (size, _, item) => ({ values: [item], unions: [[0, size]] }),
  },
  history: {
    whole: (states) => ({
      $: 'UndoHistory',
      ...outline(states.length),
      labels: states.map(() => null),
      states,
    }),
    patch: (size, _, item) => ({ ...outline(size), labels: [], states: [[0, 1, [item]]] }),
  },
  multiMap: {
    whole: (items) => ({ $: 'MultiMap', equality: structural, groups: [[items[0], items]] }),
    patch: (_, __, item) => ({ removedKeys: [], removed: [], added: [[item, [item]]] }),
  },
  multiSet: {
    whole: (items) => ({ $: 'MultiSet', counts: items.map((item) => [item, 2 ** 30]) }),
    patch: (_, __, item) => ({ removed: [], changed: [], added: [[item, 2 ** 30]] }),
  },
  biMap: {
    ...map('BiMap', { valueEquality: structural }),
    patch: (_, __, item) => ({ removed: [], added: [[item, item]] }),
  },
} satisfies Record<string, Kind>

export interface Stage {
  /**
   * `chain` patches each result again, and `fan` the same value. `nest` wraps the last value again
   * and again, `twins` wraps two equal ones, `hold` puts it in many, and `part` reaches into it.
   */
  verb: 'start' | 'chain' | 'fan' | 'nest' | 'twins' | 'hold' | 'part'
  kind: keyof typeof KINDS
  count: number
}

export function documentOf(stages: Stage[]) {
  const shared: unknown[] = []
  const last = (back = 1) => ({ $: Math.max(shared.length - back, 0) })
  let kind: Kind = KINDS.array
  let size = 0
  const add = (next: Kind, items: unknown[]) => {
    shared.push(next.whole(items))
    kind = next
    size = items.length
  }
  for (const { verb, kind: name, count } of stages) {
    const first = last()
    const next: Kind = KINDS[name]
    if (verb === 'start') add(next, range(count * 5))
    for (const step of range(verb === 'start' ? 0 : count)) {
      if (verb === 'nest') add(next, [last(), [last()]])
      else if (verb === 'hold') add(next, [first])
      else if (verb === 'part') shared.push({ $: 'part', of: first, at: size - 1 })
      else if (verb === 'twins') {
        const pair = [last(2), last()]
        if (step < 40) for (const twin of pair) add(next, [twin, next === KINDS.history ? twin : 0])
        else if (step === 40) add(KINDS.structuralSet, pair)
      } else {
        const from = verb === 'chain' ? last() : first
        shared.push({ $: 'patch', from, ...kind.patch?.(size, step, 1e6 + shared.length) })
      }
    }
  }
  return { perdure: 2, shared, value: last() }
}

const anyKind = fc.constantFrom(...(Object.keys(KINDS) as Stage['kind'][]))
const anyCount = fc.constantFrom(1, 3, 45, 400, 2000)
const stage = (...verbs: Stage['verb'][]) =>
  fc.record({ verb: fc.constantFrom(...verbs), kind: anyKind, count: anyCount })

export const anyStages: fc.Arbitrary<Stage[]> = fc
  .tuple(
    stage('start'),
    fc.array(stage('chain', 'chain', 'fan', 'fan', 'nest', 'twins', 'hold', 'part'), {
      minLength: 1,
      maxLength: 3,
    }),
  )
  .map(([first, rest]) => [first, ...rest])
