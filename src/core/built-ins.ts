// `instanceof` fails for a value from another realm, such as an iframe's or a Jest test's, which
// has that realm's prototypes. Its tag is the same in every realm.

/** The tag of a built-in, such as `'Date'`, `'Map'` or `'Uint8Array'`. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1)
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || tagOf(value) === 'Date'
}

export function isNativeMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || tagOf(value) === 'Map'
}

export function isNativeSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || tagOf(value) === 'Set'
}

/** Whether a value comes from an object literal, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype: object | null = Object.getPrototypeOf(value)
  if (prototype === Object.prototype || prototype === null) return true
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, 'isPrototypeOf')
}
