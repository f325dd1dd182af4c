import { NONE } from '../../core/protocol.js'
import { applyOrderedChanges, orderedChanges } from '../../collections/hashed/ordered-changes.js'
import type { Fields, Json } from '../format.js'
import type { Reader } from '../reader.js'
import type { Writer } from '../writer.js'
import type { Keyed } from './keyed-forms.js'
import { checkDistinct, found, type Changes } from './kind.js'

/** Whether a patch that names these keys of `older` will find them, and is worth writing. */
function canName(keys: unknown[], older: Keyed, newer: Keyed, writer: Writer): boolean {
  const has = (key: unknown): boolean => older.has(key)
  const copiesKeys = older.rules?.copy !== undefined
  return keys.length <= 2 * newer.size && keys.every((key) => writer.finds(key, has, copiesKeys))
}

/** An entry, with its value as changes to the one that it replaces. */
function writeEntry(
  key: unknown,
  value: unknown,
  before: unknown,
  older: Keyed,
  writer: Writer,
): Json[] {
  return [writer.at(key, key), writer.at(key, value, writer.locate(before, older, key))]
}

/** A key that `older` must have. Its value stops counting towards the expanded size. */
function readOldKey(holder: object, step: number, older: Keyed, reader: Reader): unknown {
  const { budget } = reader
  const { size } = budget
  const key = reader.key(holder, step)
  budget.size = size
  budget.drop(found(older.get(key, NONE), key))
  return key
}

function readRemoved(node: Fields, older: Keyed, reader: Reader): unknown[] {
  return reader.list(node, 'removed', (list, i) => readOldKey(list, i, older, reader))
}

export const mapChanges: Changes<Keyed> = {
  fields: ['removed', 'changed', 'added'],
  write(older, newer, writer) {
    if (!older.isCompatible(newer)) return undefined
    const removed: unknown[] = []
    const changed: [key: unknown, after: unknown, before: unknown][] = []
    const added: [key: unknown, after: unknown][] = []
    older.compareWith(newer, (key, before, after, newKey) => {
      // A map keeps its stored key on a write, so one that was swapped for an equal must go first.
      if (before !== NONE && after !== NONE && Object.is(key, newKey))
        changed.push([key, after, before])
      else {
        if (before !== NONE) removed.push(key)
        if (after !== NONE) added.push([before === NONE ? key : newKey, after])
      }
    })
    if (!canName([...removed, ...changed.map(([key]) => key)], older, newer, writer))
      return undefined
    return {
      removed: writer.list(removed),
      changed: changed.map(([key, after, before]) => writeEntry(key, after, before, older, writer)),
      added: added.map(([key, after]) => writeEntry(key, after, NONE, older, writer)),
    }
  },
  apply(older, node, reader) {
    const builder = older.transient()
    for (const key of readRemoved(node, older, reader)) builder.write(key, NONE)
    reader.tuples(node, 'changed', 2, (entry) =>
      builder.write(readOldKey(entry, 0, builder, reader), reader.at(entry, 1)),
    )
    const size = builder.size
    const added = reader.tuples(node, 'added', 2, (entry) =>
      builder.write(reader.key(entry, 0), reader.at(entry, 1)),
    )
    checkDistinct(builder.size, size + added.length)
    return builder.persistent()
  },
}

export const setChanges: Changes<Keyed> = {
  fields: ['added', 'removed'],
  write(older, newer, writer) {
    const isArray = older.representation === 'array' || newer.representation === 'array'
    if (isArray || !older.isCompatible(newer)) return undefined
    const added: unknown[] = []
    const removed: unknown[] = []
    const swapped: unknown[] = []
    older.compareWith(newer, (key, before, after) => {
      if (after === NONE) return void removed.push(key)
      if (before !== NONE) swapped.push(after)
      added.push(after)
    })
    if (!canName([...removed, ...swapped], older, newer, writer)) return undefined
    return { added: writer.list(added), removed: writer.list(removed) }
  },
  apply(older, node, reader) {
    if (older.representation === 'array')
      throw new TypeError('a set in array form cannot be patched')
    const builder = older.transient()
    // Adding first keeps a `DynamicSet` from shrinking into an array on the way.
    for (const value of reader.list(node, 'added', reader.key)) builder.write(value, value)
    for (const value of readRemoved(node, older, reader)) builder.write(value, NONE)
    return builder.persistent()
  },
}

/** The changes of an `OrderedMap`, or of an `OrderedSet`, whose entries have no value. */
export function orderedKindChanges(isMap: boolean): Changes<Keyed> {
  return {
    fields: isMap ? ['removed', 'changed', 'placed'] : ['removed', 'placed'],
    write(older, newer, writer) {
      if (!older.isCompatible(newer)) return undefined
      const { removed, changed, placed } = orderedChanges(older, newer)
      if (!canName([...removed, ...changed.map(([key]) => key)], older, newer, writer))
        return undefined
      // A key that only moves is among the removed, so it too is known to be found.
      const moved = new Set(removed)
      const entry = (key: unknown, value: unknown, stays: boolean): Json[] =>
        isMap
          ? writeEntry(key, value, stays ? older.get(key, NONE) : NONE, older, writer)
          : [writer.at(key, key)]
      return {
        removed: writer.list(removed),
        changed: isMap ? changed.map(([key, value]) => entry(key, value, true)) : undefined,
        placed: placed.map(([index, key, value]) => [index, ...entry(key, value, moved.has(key))]),
      }
    },
    apply(older, node, reader) {
      const removed = readRemoved(node, older, reader)
      const readChanged = (entry: unknown[]): [unknown, unknown] => [
        readOldKey(entry, 0, older, reader),
        reader.at(entry, 1),
      ]
      const changed = isMap ? reader.tuples(node, 'changed', 2, readChanged) : []
      let index = -1
      const placed = reader.tuples(
        node,
        'placed',
        isMap ? 3 : 2,
        (entry): [number, unknown, unknown] => {
          index = reader.count(entry, 0, index + 1)
          const key = reader.key(entry, 1)
          return [index, key, isMap ? reader.at(entry, 2) : key]
        },
      )
      return applyOrderedChanges(older, { removed, changed, placed })
    },
  }
}
