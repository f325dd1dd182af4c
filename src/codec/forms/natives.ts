// The language's own arrays, sets, maps and regular expressions.

import { Run } from '../fingerprint/arithmetic.js'
import { checkDistinct, type DigestedForm, type Form, type Writer } from '../form.js'
import { standsForItself, type Json } from '../format.js'
import { arraySplices, readSplices, spliceArray, writeSplices } from '../splices.js'

interface Listing<T> {
  lengthOf(value: T): number
  flatten(value: T): readonly unknown[]
  build(elements: unknown[]): T
}

/** What arrays, sets and maps share: each is one flat list to a patch and to the fingerprint. */
function listed<T extends object>({
  lengthOf,
  flatten,
  build,
}: Listing<T>): Pick<DigestedForm<T>, 'digest' | 'part' | 'changes'> {
  return {
    digest: (value, digest) => Run.of(flatten(value), digest).digest(),
    part(value, node, reader) {
      const elements = reader.flatten(value, flatten)
      return elements[reader.count(node, 'at', 0, elements.length - 1)]
    },
    changes: {
      fields: ['splices'],
      copying: { lengthOf, work: (length) => length },
      write(older, newer, writer) {
        const before = flatten(older)
        const list = { size: before.length, elementAt: (i: number) => before[i] }
        return { splices: writeSplices(older, list, arraySplices(before, flatten(newer)), writer) }
      },
      apply(older, node, reader) {
        const before = flatten(older)
        const list = { size: before.length, elementAt: (i: number) => before[i] }
        return build(spliceArray(before, readSplices(node, list, reader)))
      },
    },
  }
}

/** No longer than this, an array is never divided between slices. */
const SHORT = 100

/** A row's tags or coordinates need none of the bookkeeping of a list. */
function writeArray(array: unknown[], writer: Writer): Json[] {
  if (array.length > SHORT) return writer.list(array)
  const nodes = [...array]
  if (!nodes.every(standsForItself)) return writer.list(nodes)
  for (const node of nodes) writer.budget.scalar(node)
  return nodes
}

export const arrayForm: DigestedForm<unknown[]> = {
  tag: 'Array',
  freezes: true,
  write: writeArray,
  read: (node, reader) => reader.items(node, reader.at),
  ...listed<unknown[]>({
    lengthOf: (array) => array.length,
    flatten: (array) => array,
    build: (elements) => elements,
  }),
}

function buildSet(values: unknown[]): Set<unknown> {
  const set = new Set(values)
  checkDistinct(set.size, values.length)
  return set
}

export const nativeSetForm: DigestedForm<Set<unknown>> = {
  tag: 'Set',
  fields: ['values'],
  write: (set, writer) => ({ values: writer.list(set) }),
  read: (node, reader) => buildSet(reader.list(node, 'values', reader.at)),
  ...listed({ lengthOf: (set) => set.size, flatten: (set) => [...set], build: buildSet }),
}

function buildMap(keysAndValues: unknown[]): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>()
  if (keysAndValues.length % 2 > 0) throw new RangeError('a key has no value')
  for (let i = 0; i < keysAndValues.length; i += 2) map.set(keysAndValues[i], keysAndValues[i + 1])
  checkDistinct(map.size, keysAndValues.length / 2)
  return map
}

export const nativeMapForm: DigestedForm<Map<unknown, unknown>> = {
  tag: 'Map',
  fields: ['entries'],
  write: (map, writer) => ({
    entries: writer.list(map, ([key, value]) => [writer.at(key, key), writer.at(key, value)]),
  }),
  read(node, reader) {
    const readEntry = (entry: unknown[]): unknown[] => [reader.at(entry, 0), reader.at(entry, 1)]
    return buildMap(reader.tuples(node, 'entries', 2, readEntry).flat())
  },
  ...listed({
    lengthOf: (map) => 2 * map.size,
    flatten: (map) => [...map].flat(),
    build: buildMap,
  }),
}

export const regExpForm: Form<RegExp> = {
  tag: 'RegExp',
  since: 2,
  fields: ['source', 'flags'],
  write: ({ source, flags }, writer) => ({ source: writer.value(source), flags }),
  read: (node, reader) => new RegExp(reader.string(node, 'source'), reader.text(node, 'flags')),
}
