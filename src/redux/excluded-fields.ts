import { isPlainObject } from '@reduxjs/toolkit'
import { refuse } from '../core/checks.js'

type Fields = Record<PropertyKey, unknown>

function fieldsOf(state: unknown): Fields {
  if (isPlainObject(state)) return state as Fields
  return refuse('a state with fields to exclude', 'a plain object', state)
}

const agreeOn = (a: Fields, b: Fields, name: PropertyKey) =>
  Object.is(a[name], b[name]) && name in a === name in b

/** Whether two states agree on every field but those named. O(top-level fields). */
export function differOnlyIn<State>(names: readonly PropertyKey[], a: State, b: State): boolean {
  const [first, second] = [fieldsOf(a), fieldsOf(b)]
  return Object.keys({ ...first, ...second }).every(
    (name) => names.includes(name) || agreeOn(first, second, name),
  )
}

/** `target` with the named fields as `source` has them: the same object, if it has them already. */
export function carryOver<State>(
  names: readonly PropertyKey[],
  source: State,
  target: State,
): State {
  const [from, to] = [fieldsOf(source), fieldsOf(target)]
  if (names.every((name) => agreeOn(from, to, name))) return target
  const result = { ...to }
  for (const name of names) {
    if (name in from) result[name] = from[name]
    else delete result[name]
  }
  return Object.freeze(result) as State
}
