import { kindOf } from '../../core/protocol.js'
import { isRecord } from '../format.js'
import { historyKind } from './history.js'
import { keyedKinds } from './keyed.js'
import type { Kind } from './kind.js'
import { arrayKind, dictionaryKind, nativeKinds, recordKind } from './plain.js'
import { sequenceKinds, tableKind } from './sequences.js'
import { structureKinds } from './structures.js'

const byTag = (kinds: Kind[]): Map<unknown, Kind> => new Map(kinds.map((kind) => [kind.tag, kind]))

const natives = byTag(nativeKinds)
const collections = byTag([
  ...keyedKinds,
  ...sequenceKinds,
  ...structureKinds,
  tableKind,
  historyKind,
])

export function kindNamed(tag: string): Kind | undefined {
  return (
    collections.get(tag) ??
    natives.get(tag) ??
    (tag === dictionaryKind.tag ? dictionaryKind : undefined)
  )
}

/** The kind of an object, if it can be saved. A subclass cannot, as it would come back as its parent. */
export function kindFor(value: object): Kind | undefined {
  if (isRecord(value)) return Object.getPrototypeOf(value) ? recordKind : dictionaryKind
  const collection = kindOf(value)
  if (collection) return collections.get(collection)
  // Names, unlike `instanceof`, also hold for objects from another realm.
  const name = value.constructor?.name
  if (Array.isArray(value)) return name === 'Array' ? arrayKind : undefined
  return Object.prototype.toString.call(value) === `[object ${name}]`
    ? natives.get(name)
    : undefined
}
