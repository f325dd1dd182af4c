// The words of the format that docs/format.md specifies. Saved files depend on every tag and field
// name in this folder, so none may change within a version.

export const VERSION = 1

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

/** Keeps a plain object's field from reading as the tag `$`, or from setting a prototype. */
export function escapeName(name: string): string {
  return name[0] === '$' || name === '__proto__' ? `$${name}` : name
}

export function unescapeName(name: string): string {
  return name[0] === '$' ? name.slice(1) : name
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/** Whether a value is an object literal, from this realm or from another, as under Jest. */
export function isRecord(value: unknown): value is Fields {
  if (!isObject(value)) return false
  const prototype = Object.getPrototypeOf(value) as object | null
  if (prototype === Object.prototype || prototype === null) return true
  return !Object.getPrototypeOf(prototype) && Object.hasOwn(prototype, 'isPrototypeOf')
}
