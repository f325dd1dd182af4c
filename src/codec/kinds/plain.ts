// The language's own objects.

import { show } from '../../core/print.js'
import { NONE } from '../../core/protocol.js'
import { checkOrder, OWN_ORDER } from '../field-orders.js'
import { digestText, pair, Run } from '../fingerprint/arithmetic.js'
import { escapeName, isObject, isRecord, unescapeName, type Fields, type Json } from '../format.js'
import type { Reader } from '../reader.js'
import { arraySplices, readSplices, spliceArray, writeSplices } from '../splices.js'
import type { Writer } from '../writer.js'
import { checkDistinct, found, type Changes, type Kind } from './kind.js'

/** Copying a field costs several times what copying an element does. */
const FIELD_WORK = 2

function namesOf(record: Fields): string[] {
  for (const symbol of Object.getOwnPropertySymbols(record)) {
    if (Object.prototype.propertyIsEnumerable.call(record, symbol)) {
      throw new TypeError(`its field ${show(symbol)} has a symbol for a name`)
    }
  }
  return Object.keys(record)
}

const fieldOf = (record: Fields, name: string): unknown =>
  Object.hasOwn(record, name) ? record[name] : NONE

/** Assignment would run the setter of `__proto__`, and fail on a frozen `Object.prototype`. */
function setField(record: Fields, name: string, value: unknown): void {
  if (!(name in Object.prototype)) record[name] = value
  else
    Object.defineProperty(record, name, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    })
}

function writeField(record: Fields, name: string, writer: Writer, older: unknown): Json {
  const value = record[name]
  const replaces = isObject(value) && isRecord(older)
  return writer.at(name, value, replaces && writer.locate(fieldOf(older, name), older, name))
}

function writeRecord(record: Fields, writer: Writer, older: unknown): Record<string, Json> {
  const node: Record<string, Json> = {}
  for (const name of namesOf(record))
    node[escapeName(name)] = writeField(record, name, writer, older)
  const names = Object.keys(node)
  if (!writer.orders.keeps(names)) node[OWN_ORDER] = names
  return node
}

function orderOf(node: Fields, reader: Reader): readonly string[] {
  const names = Object.keys(node)
  if (node[OWN_ORDER] === undefined) return reader.orders.of(names)
  const fields = names.filter((name) => name !== OWN_ORDER)
  return checkOrder(reader.list(node, OWN_ORDER, reader.text), fields)
}

function readRecord(node: unknown, reader: Reader, record: Fields): Fields {
  if (!isRecord(node)) throw new TypeError('expected an object')
  for (const escaped of orderOf(node, reader)) {
    const name = unescapeName(escaped)
    if (name !== escaped && escapeName(name) !== escaped) {
      throw new RangeError(`the field ${show(escaped)} starts with a single $`)
    }
    setField(record, name, reader.at(node, escaped))
  }
  return record
}

const recordChanges: Changes<Fields> = {
  fields: ['removed', 'set'],
  write(older, newer, writer) {
    const names = namesOf(newer)
    const oldNames = Object.keys(older)
    const changed = names.filter((name) => !Object.is(fieldOf(older, name), newer[name]))
    if (changed.length === names.length) return undefined
    const removed = oldNames.filter((name) => !Object.hasOwn(newer, name))
    // A patch leaves old fields in their order and puts new ones last. Integers order themselves.
    const added = changed.filter((name) => !Object.hasOwn(older, name))
    const kept = oldNames.filter((name) => Object.hasOwn(newer, name))
    const order =
      added.length > 0
        ? Object.keys(Object.fromEntries([...kept, ...added].map((name) => [name, 0])))
        : kept
    if (order.some((name, i) => name !== names[i])) return undefined
    return {
      removed: removed.length > 0 ? removed : undefined,
      set: changed.map((name) => [name, writeField(newer, name, writer, older)]),
    }
  },
  apply(older, node, reader) {
    const newer: Fields = Object.getPrototypeOf(older) ? {} : Object.create(null)
    const removed = new Set(
      node.removed === undefined ? [] : reader.list(node, 'removed', reader.text),
    )
    for (const name of removed) reader.budget.drop(found(fieldOf(older, name), name))
    const names = Object.keys(older)
    reader.budget.spend(names.length * FIELD_WORK)
    for (const name of names) if (!removed.has(name)) setField(newer, name, older[name])
    reader.tuples(node, 'set', 2, (field) => {
      const name = reader.text(field, 0)
      if (Object.hasOwn(newer, name)) reader.budget.drop(newer[name])
      setField(newer, name, reader.at(field, 1))
    })
    return newer
  },
}

export const recordKind: Kind<Fields> = {
  tag: 'Object',
  freezes: true,
  write: writeRecord,
  read: (node, reader) => readRecord(node, reader, {}),
  digest(record, digester) {
    let sum = 0
    for (const name of Object.keys(record)) {
      sum = (sum + pair(digestText(name), digester.of(record[name]))) | 0
    }
    return [sum]
  },
  part(record, node, reader) {
    const name = reader.text(node, 'at')
    return found(fieldOf(record, name), name)
  },
  changes: recordChanges,
}

/** An object with no prototype. */
export const dictionaryKind: Kind<Fields> = {
  ...recordKind,
  tag: 'Dictionary',
  fields: ['fields'],
  write: (record, writer, older) => ({ fields: writeRecord(record, writer, older) }),
  read: (node, reader) =>
    reader.inside(node, 'fields', (json) => readRecord(json, reader, Object.create(null))),
}

/** What arrays, sets and maps share: each is one flat list to a patch and to the fingerprint. */
function listed<T extends object>(
  flatten: (value: T) => readonly unknown[],
  build: (elements: unknown[]) => T,
): Pick<Kind<T>, 'digest' | 'part' | 'changes'> {
  return {
    digest: (value, digester) => Run.of(flatten(value), digester.of).digest(),
    part(value, node, reader) {
      const elements = reader.flatten(value, flatten)
      return elements[reader.count(node, 'at', 0, elements.length - 1)]
    },
    changes: {
      fields: ['splices'],
      write(older, newer, writer) {
        const before = flatten(older)
        const splices = arraySplices(before, flatten(newer))
        return { splices: writeSplices(older, splices, (i) => before[i], writer) }
      },
      apply(older, node, reader) {
        const before = flatten(older)
        const list = { size: before.length, elementAt: (i: number) => before[i] }
        return build(spliceArray(before, readSplices(node, 'splices', list, reader), reader))
      },
    },
  }
}

export const arrayKind: Kind<unknown[]> = {
  tag: 'Array',
  freezes: true,
  write: (array, writer) => writer.list(array),
  read: (node, reader) => reader.items(node, reader.at),
  ...listed<unknown[]>(
    (array) => array,
    (elements) => elements,
  ),
}

function buildSet(values: unknown[]): Set<unknown> {
  const set = new Set(values)
  checkDistinct(set.size, values.length)
  return set
}

function buildMap(keysAndValues: unknown[]): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>()
  if (keysAndValues.length % 2 > 0) throw new RangeError('a key has no value')
  for (let i = 0; i < keysAndValues.length; i += 2) map.set(keysAndValues[i], keysAndValues[i + 1])
  checkDistinct(map.size, keysAndValues.length / 2)
  return map
}

export function writeEntries(map: Iterable<readonly [unknown, unknown]>, writer: Writer): Json[] {
  return Array.from(map, ([key, value]) => [writer.at(key, key), writer.at(key, value)])
}

const setKind: Kind<Set<unknown>> = {
  tag: 'Set',
  fields: ['values'],
  write: (set, writer) => ({ values: writer.list(set) }),
  read: (node, reader) => buildSet(reader.list(node, 'values')),
  ...listed((set) => [...set], buildSet),
}

const mapKind: Kind<Map<unknown, unknown>> = {
  tag: 'Map',
  fields: ['entries'],
  write: (map, writer) => ({ entries: writeEntries(map, writer) }),
  read: (node, reader) =>
    buildMap(
      reader
        .tuples(node, 'entries', 2, (entry) => [reader.at(entry, 0), reader.at(entry, 1)])
        .flat(),
    ),
  ...listed((map) => [...map].flat(), buildMap),
}

const dateKind: Kind<Date> = {
  tag: 'Date',
  fields: ['time'],
  write: (date) => ({ time: date.toJSON() }),
  read(node, reader) {
    if (node.time === null) return new Date(NaN)
    const date = new Date(reader.text(node, 'time'))
    // Engines agree on this one spelling only.
    if (date.toJSON() === node.time) return date
    throw new RangeError(
      `expected a time such as "2000-01-31T23:59:00.000Z", got ${show(node.time)}`,
    )
  },
  digest: (date, digester) => [digester.of(date.getTime())],
}

export const nativeKinds: Kind[] = [setKind, mapKind, dateKind]
