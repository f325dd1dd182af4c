// The maps and sets.

import { HashMap, HashSet, OrderedMap, OrderedSet } from '../../collections/hashed/index.js'
import { SortedSet } from '../../collections/sorted/index.js'
import { NONE } from '../../core/protocol.js'
import { pair } from '../fingerprint/arithmetic.js'
import { hashRun, orderedRun } from '../fingerprint/trees.js'
import { found, type Changes, type DigestedForm } from '../form.js'
import { dynamicChanges, mapChanges, orderedChanges, setChanges } from './keyed-changes.js'
import type { Entry, Keyed } from './keyed-diff.js'
import { arrayOptions, dynamicOptions, hashedOptions } from './keyed-options.js'
import { sortedOptions, trieOptions, type KeyedOptions, type Sorted } from './keyed-options.js'
import { longPaths, type Upkeep } from './upkeep.js'

function mapForm<T extends object>(
  tag: string,
  options: KeyedOptions<T, Entry>,
  changes: Changes<T & Keyed>,
  upkeep?: Upkeep<T>,
): DigestedForm<T & Keyed & Iterable<Entry>> {
  return {
    tag,
    fields: [...options.fields, 'entries'],
    write: (map, writer) => ({
      ...options.write(map, writer),
      entries: writer.list(map, ([key, value]) => [writer.key(key, key), writer.at(key, value)]),
    }),
    read(node, reader) {
      const readEntry = (entry: unknown[]): Entry => [reader.key(entry, 0), reader.at(entry, 1)]
      return options.build(reader.tuples(node, 'entries', 2, readEntry), node, reader)
    },
    digest: (map, digest) =>
      options.digest(map, digest, (value, key) => pair(digest(key), digest(value))),
    part(map, node, reader) {
      const key = reader.key(node, 'at')
      upkeep?.(map, reader.budget)?.(key, false)
      return found(map.get(key, NONE), key)
    },
    changes,
  }
}

function setForm<T extends object>(
  tag: string,
  options: KeyedOptions<T, unknown>,
  changes?: Changes<T & Keyed>,
): DigestedForm<T & Keyed & Iterable<unknown>> {
  return {
    tag,
    fields: [...options.fields, 'values'],
    write: (set, writer) => ({ ...options.write(set, writer), values: writer.keys(set) }),
    read: (node, reader) => options.build(reader.list(node, 'values', reader.key), node, reader),
    digest: (set, digest) => options.digest(set, digest, (value) => digest(value)),
    changes,
  }
}

const sortedMapOptions = sortedOptions<Entry>((entries, tree, options) =>
  tree.from(entries, options),
)
const sortedSetOptions = sortedOptions((values, tree, options) =>
  SortedSet.from(values, { ...options, tree }),
)

export const keyedForms = {
  HashMap: mapForm('HashMap', hashedOptions(HashMap.from<unknown, unknown>, hashRun), mapChanges()),
  OrderedMap: mapForm(
    'OrderedMap',
    hashedOptions(OrderedMap.from<unknown, unknown>, orderedRun),
    orderedChanges('OrderedMap'),
  ),
  SortedMap: mapForm('SortedMap', sortedMapOptions, mapChanges<Sorted>(longPaths), longPaths),
  Trie: mapForm('Trie', trieOptions, mapChanges()),
  HashSet: setForm('HashSet', hashedOptions(HashSet.from<unknown>, hashRun), setChanges()),
  OrderedSet: setForm(
    'OrderedSet',
    hashedOptions(OrderedSet.from<unknown>, orderedRun),
    orderedChanges('OrderedSet'),
  ),
  SortedSet: setForm('SortedSet', sortedSetOptions, setChanges<Sorted>(longPaths)),
  DynamicSet: setForm('DynamicSet', dynamicOptions, dynamicChanges),
  // A handful of values, in an order that its changes do not tell: always written whole.
  ArraySet: setForm('ArraySet', arrayOptions),
}
