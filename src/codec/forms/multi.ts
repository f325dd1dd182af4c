// `MultiMap`, `MultiSet` and `BiMap`. Each keeps a hash map, which gives its changes and its digest.

import { BiMap, MultiMap, MultiSet } from '../../collections/multi/index.js'
import type {
  BiMapBuilder,
  MultiMapBuilder,
  MultiSetBuilder,
} from '../../collections/multi/index.js'
import { show } from '../../core/print.js'
import { kinds } from '../../state/kinds.js'
import { checkDistinct, type DigestedForm, type Reader, type Writer } from '../form.js'
import type { Fields, Json } from '../format.js'
import { allFound, canName, keyedDiff, keysOf, readOldKey, readPointer } from './keyed-diff.js'
import type { Entry, Keyed } from './keyed-diff.js'
import { HASH_FIELDS, readHashOptions, writeHashOptions } from './keyed-options.js'

type Inner<V> = Keyed<V> & Iterable<[unknown, V]>
type Values = Keyed & Iterable<unknown>
type Groups = MultiMap<unknown, unknown> & { readonly root: Inner<Values> }
type Counts = MultiSet<unknown> & { readonly root: Inner<number> }
type Pairs = BiMap<unknown, unknown> & { readonly root: { readonly forward: Keyed } }

/** A key, and some of its values. */
type Group = [key: unknown, values: Iterable<unknown>]

function writeGroups(groups: Iterable<Group>, writer: Writer): Json[] {
  return writer.list(groups, ([key, values]) => {
    // Loading hashes the key again for each value.
    const writeValue = (value: unknown): Json => {
      writer.budget.rehash(key)
      return writer.key(key, value)
    }
    return [writer.key(key, key), writer.list(values, writeValue)]
  })
}

function addGroups(
  builder: MultiMapBuilder<unknown, unknown>,
  node: Fields,
  field: string,
  reader: Reader,
): object {
  reader.tuples(node, field, 2, (group) => {
    const key = reader.key(group, 0)
    const { size } = builder
    const values = reader.list(group, 1, (list, i) => {
      reader.budget.rehash(key)
      builder.add(key, reader.key(list, i))
    })
    if (values.length === 0) throw new RangeError(`the key ${show(key)} has no values`)
    if (builder.size < size + values.length) throw new RangeError('a pair is repeated')
  })
  return builder.persistent()
}

/** The values that go and come, for each key. It gives nothing if a patch could not name them. */
function groupChanges(older: Groups, newer: Groups, writer: Writer) {
  const before = older.root
  const diff = keyedDiff(before, newer.root)
  if (!canName(keysOf([...diff.removed, ...diff.changed]), before, newer.root, writer))
    return undefined
  const removed: Group[] = []
  const added: Group[] = [...diff.added]
  for (const [key, values, oldValues] of diff.changed) {
    const changes = keyedDiff(oldValues, values)
    const gone = keysOf(changes.removed)
    if (!allFound(gone, oldValues, writer)) return undefined
    if (gone.length > 0) removed.push([key, gone])
    if (changes.added.length > 0) added.push([key, keysOf(changes.added)])
  }
  return { removedKeys: keysOf(diff.removed), removed, added }
}

export const multiMapForm: DigestedForm<Groups> = {
  tag: 'MultiMap',
  since: 2,
  fields: [...HASH_FIELDS, 'valueEquality', 'groups'],
  write(multiMap, writer) {
    const options = kinds.MultiMap.optionsOf(multiMap)
    return {
      ...writeHashOptions(options, writer),
      valueEquality: writer.option('valueEquality', options.valueEquality),
      groups: writeGroups(multiMap.root, writer),
    }
  },
  read(node, reader) {
    const valueEquality = reader.option(node, 'valueEquality')
    const empty = MultiMap.empty({ ...readHashOptions(node, reader), valueEquality })
    return addGroups(empty.transient(), node, 'groups', reader)
  },
  digest: (multiMap, digest) => [digest(multiMap.root)],
  changes: {
    fields: ['removedKeys', 'removed', 'added'],
    write(older, newer, writer) {
      const [a, b] = [older, newer].map(kinds.MultiMap.optionsOf)
      if (!older.root.isCompatible(newer.root) || a.valueEquality !== b.valueEquality)
        return undefined
      const changes = groupChanges(older, newer, writer)
      if (!changes) return undefined
      return {
        removedKeys: writer.keys(changes.removedKeys),
        removed: writeGroups(changes.removed, writer),
        added: writeGroups(changes.added, writer),
      }
    },
    apply(older, node, reader) {
      const builder = older.transient()
      reader.list(node, 'removedKeys', (list, i) =>
        builder.deleteKey(readOldKey(list, i, older.root, reader)),
      )
      reader.tuples(node, 'removed', 2, (group) => {
        const key = readPointer(group, 0, reader)
        reader.list(group, 1, (list, i) => {
          const value = readPointer(list, i, reader)
          reader.budget.rehash(key)
          reader.budget.drop(value)
          if (!builder.delete(key, value)) throw new RangeError('the older value has no such pair')
        })
      })
      return addGroups(builder, node, 'added', reader)
    },
  },
}

function writeCounts(
  counts: Iterable<readonly [unknown, number, ...unknown[]]>,
  writer: Writer,
): Json[] {
  return writer.list(counts, ([value, count]) => [writer.key(value, value), count])
}

function addCounts(
  builder: MultiSetBuilder<unknown>,
  node: Fields,
  field: string,
  reader: Reader,
): object {
  const { distinctCount } = builder
  const added = reader.tuples(node, field, 2, (entry) =>
    builder.add(reader.key(entry, 0), reader.count(entry, 1, 1)),
  )
  checkDistinct(builder.distinctCount, distinctCount + added.length)
  return builder.persistent()
}

export const multiSetForm: DigestedForm<Counts> = {
  tag: 'MultiSet',
  since: 2,
  fields: [...HASH_FIELDS, 'counts'],
  write: (multiSet, writer) => ({
    ...writeHashOptions(kinds.MultiSet.optionsOf(multiSet), writer),
    counts: writeCounts(multiSet.root, writer),
  }),
  read: (node, reader) =>
    addCounts(MultiSet.empty(readHashOptions(node, reader)).transient(), node, 'counts', reader),
  digest: (multiSet, digest) => [digest(multiSet.root)],
  changes: {
    fields: ['removed', 'changed', 'added'],
    write({ root: older }, { root: newer }, writer) {
      if (!older.isCompatible(newer)) return undefined
      const { removed, changed, added } = keyedDiff(older, newer)
      if (!canName(keysOf([...removed, ...changed]), older, newer, writer)) return undefined
      // Counts fall before any rises, or the size could pass its limit on the way.
      changed.sort(([, a, oldA], [, b, oldB]) => a - oldA - (b - oldB))
      return {
        removed: writer.keys(keysOf(removed)),
        changed: writeCounts(changed, writer),
        added: writeCounts(added, writer),
      }
    },
    apply(older, node, reader) {
      const builder = older.transient()
      const setCount = (value: unknown, count: number): void => {
        const growth = count - builder.count(value)
        if (growth > 0) builder.add(value, growth)
        else builder.delete(value, -growth)
      }
      reader.list(node, 'removed', (list, i) =>
        setCount(readOldKey(list, i, older.root, reader), 0),
      )
      reader.tuples(node, 'changed', 2, (entry) =>
        setCount(readOldKey(entry, 0, older.root, reader), reader.count(entry, 1, 1)),
      )
      return addCounts(builder, node, 'added', reader)
    },
  },
}

function writePairs(pairs: Iterable<readonly [...Entry, ...unknown[]]>, writer: Writer): Json[] {
  return writer.list(pairs, ([key, value]) => [writer.key(key, key), writer.key(key, value)])
}

function addPairs(
  builder: BiMapBuilder<unknown, unknown>,
  node: Fields,
  field: string,
  reader: Reader,
): object {
  reader.tuples(node, field, 2, (entry) => {
    const { size } = builder
    builder.set(reader.key(entry, 0), reader.key(entry, 1))
    if (builder.size <= size) throw new RangeError('a key or a value is repeated')
  })
  return builder.persistent()
}

export const biMapForm: DigestedForm<Pairs> = {
  tag: 'BiMap',
  since: 2,
  fields: ['equality', 'valueEquality', 'entries'],
  write(biMap, writer) {
    const { equality, valueEquality } = kinds.BiMap.optionsOf(biMap)
    return {
      equality: writer.option('equality', equality),
      valueEquality: writer.option('valueEquality', valueEquality),
      entries: writePairs(biMap, writer),
    }
  },
  read(node, reader) {
    const equality = reader.option(node, 'equality')
    const valueEquality = reader.option(node, 'valueEquality')
    return addPairs(BiMap.empty({ equality, valueEquality }).transient(), node, 'entries', reader)
  },
  digest: (biMap, digest) => [digest(biMap.root.forward)],
  changes: {
    fields: ['removed', 'added'],
    write(older, newer, writer) {
      const [a, b] = [older, newer].map(kinds.BiMap.optionsOf)
      const [before, after] = [older.root.forward, newer.root.forward]
      if (!before.isCompatible(after) || a.valueEquality !== b.valueEquality) return undefined
      // Values may trade keys, so every pair that changes goes before any comes.
      const { removed, changed, added } = keyedDiff(before, after)
      const gone = keysOf([...removed, ...changed])
      if (!canName(gone, before, after, writer)) return undefined
      return { removed: writer.keys(gone), added: writePairs([...changed, ...added], writer) }
    },
    apply(older, node, reader) {
      const builder = older.transient()
      reader.list(node, 'removed', (list, i) => {
        const key = readOldKey(list, i, builder, reader)
        reader.budget.rehash(builder.get(key))
        builder.delete(key)
      })
      return addPairs(builder, node, 'added', reader)
    },
  },
}
