// Plain objects, with a prototype and without.

import { show } from '../../core/print.js'
import { NONE } from '../../core/protocol.js'
import { FIELD_WORK } from '../budget.js'
import { checkOrder, OWN_ORDER, type Layout } from '../field-orders.js'
import { digestText, pair } from '../fingerprint/arithmetic.js'
import { found, type Changes, type DigestedForm, type Reader, type Writer } from '../form.js'
import { escapeName, isObject, isRecord, isScalar, needsEscape, unescapeName } from '../format.js'
import type { Fields, Json } from '../format.js'

type Nodes = Record<string, Json>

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
  if (name in Object.prototype) {
    const field = { value, writable: true, enumerable: true, configurable: true }
    Object.defineProperty(record, name, field)
  } else record[name] = value
}

function writeField(record: Fields, name: string, writer: Writer, older: unknown): Json {
  const value = record[name]
  const replaces = isObject(value) && isRecord(older)
  return writer.at(name, value, replaces && writer.locate(fieldOf(older, name), older, name))
}

/** Engines make `for...in` with this test the quickest way through an object's fields. */
const { hasOwnProperty } = Object.prototype

/** Most fields of most rows stand for themselves, so it is quickest to copy all and mend the rest. */
function copyFields(record: Fields, writer: Writer, older: unknown): Nodes {
  let node = writer.mayBorrow && record.toJSON === undefined ? record : { ...record }
  for (const name in record) {
    if (!hasOwnProperty.call(record, name)) continue
    const value = node[name]
    if (isScalar(value) && !Object.is(value, -0)) writer.budget.scalar(value)
    else {
      if (node === record) node = { ...record }
      node[name] = writeField(node, name, writer, older)
    }
  }
  return node as Nodes
}

function escapeFields(record: Fields, names: string[], writer: Writer, older: unknown): Nodes {
  return Object.fromEntries(
    names.map((name) => [escapeName(name), writeField(record, name, writer, older)]),
  )
}

function writeRecord(record: Fields, writer: Writer, older: unknown): Nodes {
  const names = namesOf(record)
  const escapes = names.some(needsEscape)
  const node = escapes
    ? escapeFields(record, names, writer, older)
    : copyFields(record, writer, older)
  const written = escapes ? Object.keys(node) : names
  return writer.orders.of(written).isListed ? node : { ...node, [OWN_ORDER]: written }
}

function layoutOf(node: Fields, reader: Reader): Pick<Layout, 'order' | 'isVerbatim'> {
  const names = Object.keys(node)
  if (node[OWN_ORDER] === undefined) return reader.orders.of(names)
  const fields = names.filter((name) => name !== OWN_ORDER)
  return { order: checkOrder(reader.list(node, OWN_ORDER, reader.text), fields), isVerbatim: false }
}

function readInto(record: Fields, node: Fields, order: readonly string[], reader: Reader): Fields {
  for (const escaped of order) {
    const name = unescapeName(escaped)
    if (name !== escaped && escapeName(name) !== escaped) {
      throw new RangeError(`the field ${show(escaped)} starts with a single $`)
    }
    setField(record, name, reader.at(node, escaped))
  }
  return record
}

/** The reverse of `copyFields`. A node of scalars that nobody else holds is its own value. */
function readRecord(node: Fields, reader: Reader): Fields {
  const { order, isVerbatim } = layoutOf(node, reader)
  if (!isVerbatim) return readInto({}, node, order, reader)
  let record = reader.ownsData ? node : { ...node }
  for (const name in node) {
    if (!hasOwnProperty.call(node, name)) continue
    const json = node[name]
    if (isScalar(json)) reader.budget.scalar(json)
    else {
      if (record === node) record = { ...node }
      record[name] = reader.at(node, name)
    }
  }
  return record
}

const recordChanges: Changes<Fields> = {
  fields: ['removed', 'set'],
  copying: {
    lengthOf: (older) => Object.keys(older).length,
    work: (length) => length * FIELD_WORK,
  },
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
    for (const name of Object.keys(older))
      if (!removed.has(name)) setField(newer, name, older[name])
    reader.tuples(node, 'set', 2, (field) => {
      const name = reader.text(field, 0)
      if (Object.hasOwn(newer, name)) reader.budget.drop(newer[name])
      setField(newer, name, reader.at(field, 1))
    })
    return newer
  },
}

export const recordForm: DigestedForm<Fields> = {
  tag: 'Object',
  freezes: true,
  write: writeRecord,
  read: readRecord,
  digest(record, digest) {
    let sum = 0
    for (const name of Object.keys(record)) {
      sum = (sum + pair(digestText(name), digest(record[name]))) | 0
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
export const dictionaryForm: DigestedForm<Fields> = {
  ...recordForm,
  tag: 'Dictionary',
  fields: ['fields'],
  write: (record, writer, older) => ({ fields: writeRecord(record, writer, older) }),
  read: (node, reader) =>
    reader.inside(node, 'fields', (json) => {
      if (!isRecord(json)) throw new TypeError('expected an object')
      return readInto(Object.create(null), json, layoutOf(json, reader).order, reader)
    }),
}
