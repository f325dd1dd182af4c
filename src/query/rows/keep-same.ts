import { isPlainObject } from '../../core/built-ins.js'

function haveSameFields(a: object, b: object): boolean {
  const names = Reflect.ownKeys(b)
  const oldNames = Reflect.ownKeys(a)
  return (
    names.length === oldNames.length &&
    names.every(
      (name, i) => name === oldNames[i] && Object.is(Reflect.get(a, name), Reflect.get(b, name)),
    )
  )
}

export function haveSameElements(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false
  return true
}

/** `older`, where it is an array or a plain object with just what `newer` holds. Else `newer`. */
export function keepSame<T>(older: T | undefined, newer: T): T {
  if (Array.isArray(older) && Array.isArray(newer)) {
    return haveSameElements(older, newer) ? older : newer
  }
  return isPlainObject(older) && isPlainObject(newer) && haveSameFields(older, newer)
    ? older
    : newer
}
