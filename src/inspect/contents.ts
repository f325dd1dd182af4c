import type { Readable } from '../core/collection.js'
import type { Description } from '../core/description.js'
import { descriptionOf } from '../state/kinds.js'

/** What a person should see of a collection, in the place of its nodes. */
export interface Contents {
  /** Whether each item is a bare value, a `[key, value]` pair, or a `[name, value]` pair. */
  readonly form: 'values' | 'entries' | 'fields'
  readonly items: Iterable<unknown>
  readonly count: number
}

export type Collection = Readable<unknown, unknown, unknown>

/** Whether a value is a version or builder. Its prototype is neither, though it has the brand. */
export function isCollection(value: unknown): value is Collection {
  return descriptionOf(value) !== undefined && Object.keys(Object(value)).length > 0
}

/** A collection's JSON, with what that leaves out: which way a graph's edges lead. */
export function plainFormOf(collection: Collection): object {
  const json = collection.toJSON()
  return 'directed' in collection ? { directed: collection.directed, nodesAndEdges: json } : json
}

export function contentsOf(collection: Collection, description: Description): Contents {
  const map = description.shape === 'map' ? collection : description.asMap?.(collection)
  if (map) return { form: 'entries', items: map, count: map.size }
  if (description.shape !== 'other') {
    return { form: 'values', items: collection, count: collection.size }
  }
  const plain = plainFormOf(collection)
  if (Array.isArray(plain)) return { form: 'values', items: plain, count: plain.length }
  const fields = Object.entries(plain)
  return { form: 'fields', items: fields, count: fields.length }
}
