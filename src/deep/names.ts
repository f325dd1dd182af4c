// The keys of a map as the names of an object's fields, and back.

import { refuse } from '../core/checks.js'
import { ABSENT } from '../core/protocol.js'
import type { Keyed } from './containers/types.js'

/** Reads a name as a key of each type. A key counts only if it prints as that very name. */
const PARSERS: Record<string, (name: string) => unknown> = {
  string: String,
  number: Number,
  bigint: (name) => (/^-?\d+$/.test(name) ? BigInt(name) : 0n),
  boolean: (name) => name === 'true',
}

export function nameOfKey(key: unknown): string {
  return Object.hasOwn(PARSERS, typeof key)
    ? String(key)
    : refuse('a key in JSON', 'a string, a number, a bigint or a boolean', key)
}

export function firstEntry(keyed: Keyed, node: object): readonly [unknown, unknown] | undefined {
  const [first] = keyed.entries(node)
  return first
}

/** The keys that have a name, with one of the preferred type first. */
function keysNamed(name: string, preferred: string): unknown[] {
  const keys = Object.values(PARSERS)
    .map((parse) => parse(name))
    .filter((key) => String(key) === name)
  return keys.sort((a, b) => Number(typeof b === preferred) - Number(typeof a === preferred))
}

function holds(get: (key: unknown) => unknown, key: unknown): boolean {
  try {
    return get(key) !== ABSENT
  } catch {
    // A sorted map refuses a key of another type.
    return false
  }
}

/** The stored key that has a name, or `ABSENT`. `get` reads the node, or a draft of it. */
export function storedKey(
  keyed: Keyed,
  node: object,
  name: string,
  get = (key: unknown) => keyed.get(node, key),
): unknown {
  const keys =
    keyed.form === 'object' ? [name] : keysNamed(name, typeof firstEntry(keyed, node)?.[0])
  return keys.find((key) => holds(get, key)) ?? ABSENT
}

/** Whether a node has another key with the name of this one, as 1 and "1" have. */
export function hasNamesake(keyed: Keyed, node: object, key: unknown): boolean {
  if (keyed.form === 'object') return false
  const name = nameOfKey(key)
  const get = (other: unknown) => keyed.get(node, other)
  if (!keysNamed(name, 'string').some((other) => other !== key && holds(get, other))) return false
  // An order such as `a - b` finds 1 when asked for "1", so only a scan is sure.
  return [...keyed.entries(node)].filter(([other]) => String(other) === name).length > 1
}

/** The key for a name that a node lacks: a row's own id, or else one of the type of its other keys. */
export function newKey(keyed: Keyed, node: object, name: string, value: unknown): unknown {
  if (keyed.form === 'object') return name
  if (keyed.keyOf) {
    const id = keyed.keyOf(node, value)
    return nameOfKey(id) === name ? id : refuse("the row's id", name, id)
  }
  if (keyed.size(node) === 0) return name
  const keys = keysNamed(name, 'string')
  for (const [other] of keyed.entries(node)) {
    const key = keys.find((candidate) => typeof candidate === typeof other)
    if (key !== undefined) return key
  }
  return refuse('a new key', `a ${typeof firstEntry(keyed, node)?.[0]}, as the others are`, name)
}
