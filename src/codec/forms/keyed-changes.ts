// The patches of maps and sets.

import { NONE } from '../../core/protocol.js'
import { kinds } from '../../state/kinds.js'
import { checkDistinct, type Changes, type Reader, type Writer } from '../form.js'
import type { Fields, Json } from '../format.js'
import { isBetterWhole, isMost } from '../rewrites.js'
import { canName, keyedDiff, keysOf, readOldKey, type Entry, type Keyed } from './keyed-diff.js'
import type { Dynamic } from './keyed-options.js'
import { shrinking, type Upkeep } from './upkeep.js'

/** Writes entries, each value as changes to the one that it replaces. */
function entryWriter(older: Keyed, changedCount: number, writer: Writer) {
  const isRewritten = writer.hasBase && isMost(changedCount, older.size)
  return (key: unknown, value: unknown, before?: unknown): Json[] => {
    const isWhole = isRewritten && isBetterWhole(value, before)
    const keyNode = writer.key(key, key)
    return [keyNode, writer.at(key, value, isWhole ? undefined : writer.locate(before, older, key))]
  }
}

/** A builder over `older`, whose writes pay for their upkeep. */
function editOf<T extends Keyed>(older: T, reader: Reader, upkeep: Upkeep<T> | undefined) {
  const builder = older.transient()
  const charge = upkeep?.(builder, reader.budget)
  const write = (key: unknown, value: unknown): void => {
    charge?.(key, value === NONE)
    builder.write(key, value)
  }
  return { builder, write }
}

export function mapChanges<T extends Keyed>(upkeep?: Upkeep<T>): Changes<T> {
  return {
    fields: ['removed', 'changed', 'added'],
    write(older, newer, writer) {
      if (!older.isCompatible(newer)) return undefined
      const { removed, changed, added } = keyedDiff(older, newer)
      if (!canName(keysOf([...removed, ...changed]), older, newer, writer)) return undefined
      const writeEntry = entryWriter(older, changed.length, writer)
      return {
        removed: writer.keys(keysOf(removed)),
        changed: writer.list(changed, (change) => writeEntry(...change)),
        added: writer.list(added, (entry) => writeEntry(...entry)),
      }
    },
    apply(older, node, reader) {
      const { builder, write } = editOf(older, reader, upkeep)
      reader.list(node, 'removed', (list, i) => write(readOldKey(list, i, builder, reader), NONE))
      reader.tuples(node, 'changed', 2, (entry) =>
        write(readOldKey(entry, 0, builder, reader), reader.at(entry, 1)),
      )
      const { size } = builder
      const added = reader.tuples(node, 'added', 2, (entry) =>
        write(reader.key(entry, 0), reader.at(entry, 1)),
      )
      checkDistinct(builder.size, size + added.length)
      return builder.persistent()
    },
  }
}

export function setChanges<T extends Keyed>(upkeep?: Upkeep<T>): Changes<T> {
  return {
    fields: ['added', 'removed'],
    write(older, newer, writer) {
      if (!older.isCompatible(newer)) return undefined
      const added: unknown[] = []
      const removed: unknown[] = []
      const swapped: unknown[] = []
      older.compareWith(newer, (key, before, after) => {
        if (after === NONE) removed.push(key)
        else added.push(after)
        if (before !== NONE && after !== NONE) swapped.push(after)
      })
      if (!canName([...removed, ...swapped], older, newer, writer)) return undefined
      return { added: writer.keys(added), removed: writer.keys(removed) }
    },
    apply(older, node, reader) {
      const { builder, write } = editOf(older, reader, upkeep)
      // Adding first keeps a `DynamicSet` from shrinking into an array on the way.
      for (const value of reader.list(node, 'added', reader.key)) write(value, value)
      reader.list(node, 'removed', (list, i) => write(readOldKey(list, i, builder, reader), NONE))
      return builder.persistent()
    },
  }
}

const hashFormChanges = setChanges(shrinking)

/** The order of an array is part of it, and changes do not tell that. */
export const dynamicChanges: Changes<Dynamic> = {
  fields: hashFormChanges.fields,
  write(older, newer, writer) {
    const areHashed = older.representation === 'hash' && newer.representation === 'hash'
    return areHashed ? hashFormChanges.write(older, newer, writer) : undefined
  },
  apply(older, node, reader) {
    if (older.representation === 'array')
      throw new TypeError('a set in array form cannot be patched')
    return hashFormChanges.apply(older, node, reader)
  },
}

/** The changes of an `OrderedMap`, or of an `OrderedSet`, whose entries have no value. */
export function orderedChanges(kind: 'OrderedMap' | 'OrderedSet'): Changes<Keyed> {
  const { between, apply } = kinds[kind].changes
  const isMap = kind === 'OrderedMap'
  return {
    fields: isMap ? ['removed', 'changed', 'placed'] : ['removed', 'placed'],
    write(older, newer, writer) {
      if (!older.isCompatible(newer)) return undefined
      const { removed, changed, placed } = between(older, newer)
      if (!canName([...removed, ...keysOf(changed)], older, newer, writer)) return undefined
      // A key that only moves is among the removed, so it too is known to be found.
      const moved = new Set(removed)
      const writeEntry = entryWriter(older, changed.length, writer)
      const entry = (key: unknown, value: unknown, stays: boolean): Json[] =>
        isMap ? writeEntry(key, value, stays ? older.get(key, NONE) : NONE) : [writer.key(key, key)]
      return {
        removed: writer.keys(removed),
        changed: isMap
          ? writer.list(changed, ([key, value]) => entry(key, value, true))
          : undefined,
        placed: writer.list(placed, ([index, key, value]) => [
          index,
          ...entry(key, value, moved.has(key)),
        ]),
      }
    },
    apply(older, node, reader) {
      const removed = reader.list(node, 'removed', (list, i) => readOldKey(list, i, older, reader))
      const readChanged = (entry: unknown[]): Entry => [
        readOldKey(entry, 0, older, reader),
        reader.at(entry, 1),
      ]
      const changed = isMap ? reader.tuples(node, 'changed', 2, readChanged) : []
      const placed = readPlaced(node, isMap, reader)
      return apply(older, { removed, changed, placed }, (count) =>
        reader.budget.spendOnUpkeep(count),
      )
    },
  }
}

function readPlaced(node: Fields, isMap: boolean, reader: Reader): [number, ...Entry][] {
  let index = -1
  return reader.tuples(node, 'placed', isMap ? 3 : 2, (entry) => {
    index = reader.count(entry, 0, index + 1)
    const key = reader.key(entry, 1)
    return [index, key, isMap ? reader.at(entry, 2) : key]
  })
}
