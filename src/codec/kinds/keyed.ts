// The maps and sets.

import { NONE } from '../../core/protocol.js'
import { HashMap, HashSet, OrderedMap, OrderedSet } from '../../collections/hashed/index.js'
import { pair } from '../fingerprint/arithmetic.js'
import { hashRun, orderedRun } from '../fingerprint/trees.js'
import { mapChanges, orderedKindChanges, setChanges } from './keyed-changes.js'
import { arrayForm, dynamicForm, hashedForm, sortedForm, trieForm } from './keyed-forms.js'
import type { Form, Keyed } from './keyed-forms.js'
import { found, type Changes, type Kind } from './kind.js'
import { writeEntries } from './plain.js'

function mapKind(tag: string, form: Form, changes: Changes<Keyed>): Kind<Keyed> {
  return {
    tag,
    fields: [...form.fields, 'entries'],
    write: (map, writer) => ({
      ...form.write(map, writer),
      entries: writeEntries(map as Iterable<[unknown, unknown]>, writer),
    }),
    read(node, reader) {
      const entries = reader.tuples(node, 'entries', 2, (entry) => [
        reader.key(entry, 0),
        reader.at(entry, 1),
      ])
      return form.build(entries, node, reader)
    },
    digest: (map, digester) =>
      form.digest(map, digester, (value, key) => pair(digester.of(key), digester.of(value))),
    part(map, node, reader) {
      const key = reader.key(node, 'at')
      return found(map.get(key, NONE), key)
    },
    changes,
  }
}

function setKind(tag: string, form: Form, changes?: Changes<Keyed>): Kind<Keyed> {
  return {
    tag,
    fields: [...form.fields, 'values'],
    write: (set, writer) => ({ ...form.write(set, writer), values: writer.list(set) }),
    read: (node, reader) => form.build(reader.list(node, 'values', reader.key), node, reader),
    digest: (set, digester) => form.digest(set, digester, digester.of),
    changes,
  }
}

export const keyedKinds: Kind[] = [
  mapKind('HashMap', hashedForm(HashMap, hashRun), mapChanges),
  mapKind('OrderedMap', hashedForm(OrderedMap, orderedRun), orderedKindChanges(true)),
  mapKind('SortedMap', sortedForm(true), mapChanges),
  mapKind('Trie', trieForm, mapChanges),
  setKind('HashSet', hashedForm(HashSet, hashRun), setChanges),
  setKind('OrderedSet', hashedForm(OrderedSet, orderedRun), orderedKindChanges(false)),
  setKind('SortedSet', sortedForm(false), setChanges),
  setKind('DynamicSet', dynamicForm, setChanges),
  // A handful of values, in an order that its changes do not tell: always written whole.
  setKind('ArraySet', arrayForm),
]
