// Plain objects, with a prototype and without.

import { show } from '../../core/print.js'
import { NONE } from '../../core/protocol.js'
import { FIELD_WORK, sizeOfText } from '../budget.js'
import { checkOrder, OWN_ORDER } from '../field-orders.js'
import { digestText, pair } from '../fingerprint/arithmetic.js'
import { found, type Changes, type DigestedForm, type Reader, type Writer } from '../form.js'
import {
  escapeName,
  isObject,
  isRecord,
  isScalar,
  needsEscape,
  standsForItself,
  unescapeName,
} from '../format.js'
import type { Fields, Json } from '../format.js'

type Nodes = Record<string, Json>

function checkNoSymbols(record: Fields): void {
  for (const symbol of Object.getOwnPropertySymbols(record)) {
    if (Object.prototype.propertyIsEnumerable.call(record, symbol)) {
      throw new TypeError(`its field ${show(symbol)} has a symbol for a name`)
    }
  }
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

/**
 * Charges for an object that is the same in a file as in memory, and has the names of the last
 * such object. Most rows are so, and this one pass is all that they need.
 */
function chargeIfPlainRow(row: Fields, { orders, budget }: Reader | Writer): boolean {
  const names = orders.lastVerbatim
  let count = 0
  let textSize = 0
  for (const name in row) {
    const value = row[name]
    if (name !== names[count] || !hasOwnProperty.call(row, name)) return false
    if (typeof value === 'string') textSize += sizeOfText(value)
    else if (!standsForItself(value)) return false
    count++
  }
  if (count < names.length) return false
  budget.scalars(count, textSize)
  return true
}

function writeFields(record: Fields, writer: Writer, older: unknown): Nodes {
  const names = Object.keys(record)
  if (names.some(needsEscape)) {
    return Object.fromEntries(
      names.map((name) => [escapeName(name), writeField(record, name, writer, older)]),
    )
  }
  // Copying all the fields and mending some is much quicker than adding them one by one.
  const node = { ...record }
  for (const name of names) {
    const value = node[name]
    if (standsForItself(value)) writer.budget.scalar(value)
    else node[name] = writeField(node, name, writer, older)
  }
  return node as Nodes
}

function writeRecord(record: Fields, writer: Writer, older: unknown): Nodes {
  checkNoSymbols(record)
  if (chargeIfPlainRow(record, writer)) {
    return (writer.mayBorrow && record.toJSON === undefined ? record : { ...record }) as Nodes
  }
  const node = writeFields(record, writer, older)
  const names = Object.keys(node)
  if (!writer.orders.of(names).isListed) node[OWN_ORDER] = names
  return node
}

function orderOf(node: Fields, reader: Reader): readonly string[] {
  const names = Object.keys(node)
  if (node[OWN_ORDER] === undefined) return reader.orders.of(names).order
  const fields = names.filter((name) => name !== OWN_ORDER)
  return checkOrder(reader.list(node, OWN_ORDER, reader.text), fields)
}

function readInto(record: Fields, node: Fields, reader: Reader): Fields {
  for (const escaped of orderOf(node, reader)) {
    const name = unescapeName(escaped)
    if (name !== escaped && escapeName(name) !== escaped) {
      throw new RangeError(`the field ${show(escaped)} starts with a single $`)
    }
    setField(record, name, reader.at(node, escaped))
  }
  return record
}

function readRecord(node: Fields, reader: Reader): Fields {
  if (chargeIfPlainRow(node, reader)) return reader.ownsData ? node : { ...node }
  const names = Object.keys(node)
  const isVerbatim = node[OWN_ORDER] === undefined && reader.orders.of(names).isVerbatim
  if (!isVerbatim) return readInto({}, node, reader)
  const record = { ...node }
  for (const name of names) {
    const json = node[name]
    if (isScalar(json)) reader.budget.scalar(json)
    else record[name] = reader.at(node, name)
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
    checkNoSymbols(newer)
    const names = Object.keys(newer)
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
      return readInto(Object.create(null), json, reader)
    }),
}
