// The words of the format that docs/format.md specifies. Saved files depend on every tag and field
// name in this folder, so none may change within a version.

import { isPlainObject } from '../core/built-ins.js'

/** The newest version of the format. A document states the lowest one that has all that it holds. */
export const VERSION = 2

/** Plain JSON data. */
export type Json = null | boolean | number | string | Json[] | { [field: string]: Json }

/** What `encode` gives: plain JSON data, which any JSON library or structured clone can carry. */
export type Encoded = {
  /** The version of the format. */
  perdure: number
  /** The fingerprint of the value that the changes start from. */
  base?: string
  /** The order of the fields of plain objects, for each set of names. */
  orders?: string[][]
  /** The values that are used more than once. */
  shared?: Json[]
  value: Json
}

export type Fields = Record<string, unknown>

/** The values that JSON lacks and that need no more than a tag, by that tag. */
export const CONSTANTS: ReadonlyMap<string, unknown> = /* @__PURE__ */ new Map([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
  ['-0', -0],
])

/** Whether a plain object's field could read as the tag `$`, or set a prototype. */
export function needsEscape(name: string): boolean {
  return name[0] === '$' || name === '__proto__'
}

export function escapeName(name: string): string {
  return needsEscape(name) ? `$${name}` : name
}

export function unescapeName(name: string): string {
  return name[0] === '$' ? name.slice(1) : name
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/** Whether a value is JSON, and holds no others. */
export function isScalar(value: unknown): value is string | number | boolean | null {
  if (typeof value === 'number') return Number.isFinite(value)
  return typeof value === 'string' || typeof value === 'boolean' || value === null
}

/** Whether a value is its own node. `JSON.stringify` drops the sign of -0. */
export function standsForItself(value: unknown): value is string | number | boolean | null {
  return isScalar(value) && !Object.is(value, -0)
}

export const isRecord: (value: unknown) => value is Fields = isPlainObject
