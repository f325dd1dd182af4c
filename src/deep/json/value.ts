import { refuse } from '../../core/checks.js'
import { containerOf, isObject } from '../containers/index.js'
import { plainObject, putField } from '../containers/object.js'
import type { Container } from '../containers/types.js'
import { checkDepth } from '../errors.js'
import { nameOfKey } from '../names.js'
import type { JsonValue } from './types.js'

/** Whether JSON leaves a value out of an object. In an array it is `null`. */
export const isOmitted = (value: unknown): boolean =>
  value === undefined || typeof value === 'function' || typeof value === 'symbol'

export function itemsOf(container: Container, node: object): unknown[] {
  return container.form === 'list'
    ? container.slice(node, 0, container.size(node))
    : Array.from(container.entries(node), ([member]) => member)
}

/** Converts each distinct object once. */
export class JsonWriter {
  private readonly written = new Map<object, JsonValue>()

  write(value: unknown, depth = 0): JsonValue {
    if (typeof value === 'string' || typeof value === 'boolean') return value
    // Adding 0 turns -0 into the 0 that JSON has.
    if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null
    if (typeof value === 'bigint') return refuse('a value in JSON', 'no bigint', value)
    if (!isObject(value)) return null
    checkDepth(depth)
    const json = this.written.get(value) ?? this.writeObject(value, depth + 1)
    this.written.set(value, json)
    return json
  }

  private writeObject(node: object, depth: number): JsonValue {
    const known = containerOf(node)
    if (!known && 'toJSON' in node && typeof node.toJSON === 'function') {
      return this.write(node.toJSON(), depth)
    }
    const container: Container = known ?? plainObject
    if (container.form === 'list' || container.form === 'set') {
      return Array.from(itemsOf(container, node), (item) => this.write(item, depth))
    }
    const fields: Record<string, JsonValue> = {}
    for (const [key, value] of container.entries(node)) {
      if (isOmitted(value)) continue
      const name = nameOfKey(key)
      if (Object.hasOwn(fields, name)) refuse("a key's name in JSON", 'its own', key)
      putField(fields, name, this.write(value, depth))
    }
    return fields
  }
}

/**
 * A state as JSON Patch sees it: each map or table an object, and each sequence or set an array.
 * All else is as in `JSON.stringify`. O(distinct values).
 */
export function toJsonValue(state: unknown): JsonValue {
  return new JsonWriter().write(state)
}
