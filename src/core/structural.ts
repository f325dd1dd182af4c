import { isDate, isNativeMap, isNativeSet, isPlainObject } from './built-ins.js'
import { defaultLabel, LABEL, type Equality } from './equality.js'
import { InvalidKeyError } from './errors.js'
import { combineHashes, defaultEquals, defaultHash, hashNumber, hashString } from './hash.js'
import { isValueObject } from './hash.js'
import { noteComparison } from './meter.js'
import { markBuiltIn } from './protocol.js'

const enum Shape {
  /** Left to the default equality. */
  Opaque,
  Array,
  Date,
  Record,
  Map,
  Set,
}

type Fields = Record<string, unknown>

const MAX_DEPTH = 500

/** The depth limit is what stops a value that holds itself. */
function shapeOf(value: unknown, depth: number): Shape {
  if (typeof value !== 'object' || value === null || isValueObject(value)) return Shape.Opaque
  if (depth > MAX_DEPTH) {
    throw new InvalidKeyError(value, `it holds itself, or is over ${MAX_DEPTH} levels deep`)
  }
  if (Array.isArray(value)) return Shape.Array
  if (isPlainObject(value)) return Shape.Record
  if (isDate(value)) return Shape.Date
  if (isNativeMap(value)) return Shape.Map
  return isNativeSet(value) ? Shape.Set : Shape.Opaque
}

function hashOf(value: unknown, depth: number): number {
  const shape = shapeOf(value, depth)
  depth++
  if (shape === Shape.Opaque) return defaultHash(value)
  if (shape === Shape.Date) return ~hashNumber((value as Date).getTime())
  let hash: number = shape
  if (shape === Shape.Array) {
    for (const part of value as unknown[]) hash = combineHashes(hash, hashOf(part, depth))
  } else if (shape === Shape.Record) {
    // A sum does not depend on the order of its terms.
    for (const name of Object.keys(value as Fields)) {
      hash = (hash + combineHashes(hashString(name), hashOf((value as Fields)[name], depth))) | 0
    }
  } else {
    for (const part of value as Iterable<unknown>) {
      hash = (hash + combineHashes(shape, hashOf(part, depth))) | 0
    }
  }
  return hash
}

function labelOf(value: unknown, depth: number): string {
  const shape = shapeOf(value, depth)
  depth++
  if (shape === Shape.Opaque) return JSON.stringify(defaultLabel(value))
  if (shape === Shape.Date) return `${shape}(${(value as Date).getTime()})`
  const labels =
    shape === Shape.Record
      ? Object.entries(value as Fields).map(
          ([name, part]) => labelOf(name, 0) + labelOf(part, depth),
        )
      : Array.from(value as Iterable<unknown>, (part) => labelOf(part, depth))
  return `${shape}(${shape === Shape.Array ? labels : labels.sort()})`
}

function areEqual(a: unknown, b: unknown, depth: number): boolean {
  if (a === b) return true
  const shape = shapeOf(a, depth)
  if (shape !== shapeOf(b, depth)) return false
  depth++
  if (shape === Shape.Opaque) return defaultEquals(a, b)
  if (shape === Shape.Date) return Object.is((a as Date).getTime(), (b as Date).getTime())
  if (shape === Shape.Array) return sameElements(a as unknown[], b as unknown[], depth)
  if (shape === Shape.Record) return sameFields(a as Fields, b as Fields, depth)
  return sameMembers(a as Set<unknown>, b as Set<unknown>, depth)
}

function sameElements(a: unknown[], b: unknown[], depth: number): boolean {
  if (a.length !== b.length) return false
  noteComparison(a)
  for (let i = 0; i < a.length; i++) if (!areEqual(a[i], b[i], depth)) return false
  return true
}

function sameFields(a: Fields, b: Fields, depth: number): boolean {
  const names = Object.keys(a)
  noteComparison(names)
  return (
    names.length === Object.keys(b).length &&
    names.every(
      (name) =>
        Object.prototype.propertyIsEnumerable.call(b, name) && areEqual(a[name], b[name], depth),
    )
  )
}

/** Pairs off the elements of two native sets, or the entries of two native maps. */
function sameMembers(a: Set<unknown>, b: Set<unknown>, depth: number): boolean {
  if (a.size !== b.size) return false
  noteComparison(a)
  // The label parts members that were chosen to have one hash.
  const groupOf = (member: unknown): string => `${hashOf(member, depth)} ${labelOf(member, depth)}`
  const unpaired = new Map<string, unknown[]>()
  for (const member of b) {
    const group = groupOf(member)
    if (!unpaired.get(group)?.push(member)) unpaired.set(group, [member])
  }
  for (const member of a) {
    const candidates = unpaired.get(groupOf(member)) ?? []
    const index = candidates.findIndex((other) => areEqual(member, other, depth))
    if (index < 0) return false
    candidates.splice(index, 1)
  }
  return true
}

function createStructural(): Equality<unknown> {
  const equality = {
    hash: (value: unknown) => hashOf(value, 0),
    equals: (a: unknown, b: unknown) => areEqual(a, b, 0),
    [LABEL]: (value: unknown) => labelOf(value, 0),
  }
  return Object.freeze(markBuiltIn(equality, 'structural'))
}

/**
 * Compares plain objects, arrays, dates, and native maps and sets by their contents, and all else by
 * the default equality. The order of properties and members does not count, nor do properties named
 * by symbols. A key that holds itself gets an `InvalidKeyError`. O(size of the key).
 */
export const structural: Equality<unknown> = /* @__PURE__ */ createStructural()
