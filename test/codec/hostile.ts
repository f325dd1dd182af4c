// Loads hostile documents, and prints what came of each. It is meant for a process with a small heap:
//   node --max-old-space-size=256 --import tsx test/codec/hostile.ts <generated documents> <seed>
import fc from 'fast-check'
import { parse } from '../../src/codec/index.js'
import { DecodeError } from '../../src/index.js'
import { anyStages, documentOf, KINDS, range } from './documents.js'

const doc = (shared: unknown[]) => ({ perdure: 1, shared, value: 0 })
const placing = (from: number, key: number) => ({
  $: 'patch',
  from: { $: from },
  removed: [],
  placed: [[9000, key]],
})
const copies = (older: unknown, count: number, fields: object) =>
  doc([older, ...range(count).map(() => ({ $: 'patch', from: { $: 0 }, ...fields }))])

function nestedHistories() {
  const shared: unknown[] = [0, 0]
  for (const i of range(80)) shared.push(KINDS.history.whole([{ $: i }, { $: i }]))
  return doc([...shared, { $: 'HashSet', values: [{ $: 80 }, { $: 81 }] }])
}

/** Under an order of the user's, all sets of one size have one hash. */
const colliding = (value: number) => ({
  $: 'SortedSet',
  tree: 'AvlTree',
  compare: { builtIn: 'reversed' },
  values: [value],
})

/** Two nests of sets, side by side in one more. */
function twins($: string, first: unknown, second: unknown) {
  const nests = range(80).map((i) => ({ $, values: [{ $: i }] }))
  return doc([first, second, ...nests, { $: 'HashSet', values: [{ $: 80 }, { $: 81 }] }])
}

const longPath = { $: 'patch', from: { $: 0 }, added: range(3000), removed: [] }

const KNOWN: Record<string, () => [data: unknown, maxSize?: number]> = {
  'a gap that is used up': () => [
    doc([
      { $: 'OrderedSet', values: range(10_000) },
      ...range(35).map((i) => placing(i, -1 - i)),
      ...range(400).map(() => placing(35, -99)),
    ]),
    100_000,
  ],
  'copies of a set': () => [copies(KINDS.nativeSet.whole(range(10_000)), 5100, { splices: [] })],
  'copies of an array': () => [copies(range(10_000), 5100, { splices: [] })],
  'copies of an object': () => [copies(KINDS.record.whole(range(5000)), 5100, { set: [] })],
  'copies of a linked list': () => [
    copies(KINDS.linkedList.whole(range(10_000)), 5100, { splices: [[9999, 0, [1]]] }),
  ],
  'copies of a long path': () => [
    doc([
      KINDS.unbalancedSet.whole([]),
      longPath,
      ...range(5000).map(() => ({ $: 'patch', from: { $: 1 }, added: [1e6], removed: [] })),
    ]),
    1_000_000,
  ],
  'sets that turn into arrays': () => [
    copies(KINDS.dynamicSet.whole(range(20_000)), 5000, { added: [], removed: [0] }),
    100_000,
  ],
  'equal nests of arrays': () => [twins('ArraySet', 0, 0)],
  'nests that only hash alike': () => [twins('HashSet', colliding(0), colliding(1)), 100_000],
  'many keys with one hash': () => [
    doc([{ $: 'HashSet', values: range(30_000).map(colliding) }]),
    500_000,
  ],
  'long keys that differ at their ends': () => [
    doc([range(500), range(500), KINDS.arraySet.whole(range(1500).map((i) => [{ $: i % 2 }, i]))]),
    2_000_000,
  ],
  'equal histories of histories': () => [nestedHistories()],
}

function outcomeOf(data: unknown, maxSize?: number) {
  try {
    parse(JSON.stringify(data), { maxSize })
    return 'loaded'
  } catch (error) {
    if (!(error instanceof DecodeError) || /call stack/.test(error.message)) throw error
    return /maxSize|maxDepth/.test(error.message) ? 'over a limit' : 'malformed'
  }
}

/** The name goes first, so that the last line tells which document ended the process. */
function report(name: string, data: unknown, maxSize?: number) {
  process.stdout.write(`${name}\t`)
  process.stdout.write(`${outcomeOf(data, maxSize)}\n`)
}

const [numRuns = 100, seed = 1] = process.argv.slice(2).map(Number)
for (const [name, make] of Object.entries(KNOWN)) report(name, ...make())
for (const stages of fc.sample(anyStages, { numRuns, seed })) {
  report(JSON.stringify(stages), documentOf(stages), 100_000)
}
