import assert from 'node:assert/strict'
import { inspect } from 'node:util'
import { kindOf } from '../../src/core/protocol.js'
import { byKey, compareBy } from '../../src/index.js'
import { historyParts } from '../../src/state/history/parts.js'
import { checkInvariants } from '../../src/testing/index.js'

/** The fixtures are saved under these names, so their meanings must stay. */
export const named = {
  byLength: compareBy((key: any) => [String(key).length, String(key)]),
  caseless: byKey((key: any) => String(key).toLowerCase()),
  copyList: (key: any) => (Array.isArray(key) ? [...key] : key),
  longest: { empty: '', concat: (a: any, b: any) => (String(b).length > String(a).length ? b : a) },
  people: { id: (row: any) => row.id, indexes: { name: (row: any) => row.name } },
  greet: () => 'hello',
}

export class Money {
  constructor(
    readonly amount: unknown,
    readonly currency: string,
  ) {}
}

/** The fixtures are saved under this name too. */
export const classes = {
  Money: {
    is: (value: unknown) => value instanceof Money,
    save: ({ amount, currency }: Money) => [amount, currency],
    load: ([amount, currency]: [unknown, string]) => new Money(amount, currency),
  },
}

const isBinary = (value: unknown) => ArrayBuffer.isView(value) || value instanceof ArrayBuffer

/** Whether the codec saves an object only ever whole. */
export const isOpaque = (value: unknown) =>
  isBinary(value) || value instanceof RegExp || value instanceof Money

const OPTIONS = [
  'equality',
  'valueEquality',
  'copy',
  'threshold',
  'capacity',
  'whenFull',
  'directed',
  'monoid',
]
const UNORDERED = ['HashMap', 'HashSet', 'BiMap']

/**
 * All that a user can learn of a value, as plain data: kinds, options, contents and order. It goes
 * through the collections' own reads and not the codec, and checks their invariants on the way.
 */
export function portrait(value: any): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (value instanceof Date) return ['Date', value.getTime()]
  if (value instanceof Money) return ['Money', portrait(value.amount), value.currency]
  if (isOpaque(value)) return value
  if (Array.isArray(value)) return Array.from(value, portrait)
  if (value instanceof Map || value instanceof Set)
    return [value.constructor.name, portrait([...value])]
  const kind = kindOf(value)
  if (!kind)
    return [Object.getPrototypeOf(value) ? 'Object' : 'bare', portrait(Object.entries(value))]
  checkInvariants(value)
  if (kind === 'UndoHistory') return [kind, portrait(historyParts(value))]
  const rules = value.rules ?? {}
  const options = [...OPTIONS, 'order', 'definition'].map((name) => rules[name])
  const tree = [rules.engine?.name, rules.engine?.settings, value.representation]
  if (kind === 'MultiMap') return [kind, options, portrait(value.groups())]
  if (kind === 'MultiSet') return [kind, options, portrait(value.counts())]
  const contents = portrait(value.toJSON()) as any[]
  // Keys that are hashed by identity get new hashes, and so a new order.
  const hasObjectKey = () => [...value.keys()].some((key) => Object(key) === key)
  if ((UNORDERED.includes(kind) || value.representation === 'hash') && hasObjectKey()) {
    contents.sort(compareBy((one) => inspect(one, { depth: null })))
  }
  const leaders =
    kind === 'DisjointSet' && portrait([...value].map((one) => value.representative(one)))
  return [kind, options, tree, contents, leaders]
}

export function assertSame(actual: unknown, expected: unknown) {
  assert.deepStrictEqual(portrait(actual), portrait(expected))
}

/** The same JSON data with the fields of every object in the opposite order. */
export function reversedFields(json: any): any {
  if (typeof json !== 'object' || json === null) return json
  if (Array.isArray(json)) return json.map(reversedFields)
  return Object.fromEntries(
    Object.entries(json)
      .map(([name, field]) => [name, reversedFields(field)])
      .reverse(),
  )
}
