import { refuse } from '../../core/checks.js'
import { ABSENT } from '../../core/protocol.js'
import type { Difference, Keyed } from './types.js'

export type Fields = Record<string, unknown>

/** Whether a value comes from an object literal of this realm, as most of a nest does. */
export const isLiteral = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype

function nameOf(step: unknown): string {
  if (typeof step === 'string') return step
  return typeof step === 'number' ? String(step) : refuse('a field', 'a string or a number', step)
}

/** Only own fields count, so that no path leads to a prototype. */
export function getField(fields: object, step: unknown): unknown {
  if (typeof step !== 'string' && typeof step !== 'number') return ABSENT
  return Object.hasOwn(fields, step) ? (fields as Fields)[step] : ABSENT
}

export function putField(fields: Fields, name: string, value: unknown): void {
  // Assigning to an inherited name could run a setter, such as that of `__proto__`.
  if (Object.hasOwn(fields, name) || !(name in fields)) fields[name] = value
  else {
    const writable = true
    Object.defineProperty(fields, name, { value, writable, enumerable: true, configurable: true })
  }
}

function copyOf(fields: Fields): Fields {
  const isBare = Object.getPrototypeOf(fields) === null
  return isBare ? Object.assign(Object.create(null), fields) : { ...fields }
}

export const plainObject: Keyed<Fields> = {
  form: 'object',
  size: (fields) => Object.keys(fields).length,
  get: getField,
  entries: (fields) => Object.entries(fields),

  with(fields, step, value) {
    const copy = copyOf(fields)
    putField(copy, nameOf(step), value)
    return copy
  },

  differences(older, newer) {
    const found: Difference[] = []
    const oldNames = Object.keys(older)
    const newNames = Object.keys(newer)
    let common = 0
    for (let i = 0; i < oldNames.length; i++) {
      const key = oldNames[i]
      const before = older[key]
      const after = key === newNames[i] || Object.hasOwn(newer, key) ? newer[key] : ABSENT
      if (after !== ABSENT) common++
      if (!Object.is(before, after)) found.push({ key, before, after })
    }
    if (common === newNames.length) return found
    for (const key of newNames) {
      if (!Object.hasOwn(older, key)) found.push({ key, before: ABSENT, after: newer[key] })
    }
    return found
  },

  open(fields) {
    const copy = copyOf(fields)
    return {
      get: (step) => getField(copy, step),
      set: (step, value) => putField(copy, nameOf(step), value),
      delete: (step) => void delete copy[nameOf(step)],
      finish: () => copy,
    }
  },
}
