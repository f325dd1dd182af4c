import { noteComparison } from './meter.js'

/** An object that compares by value, in the convention of Immutable.js. */
export interface ValueObject {
  equals(other: unknown): boolean
  hashCode(): number
}

export function isValueObject(value: unknown): value is ValueObject {
  return (
    typeof value === 'object' &&
    typeof (value as ValueObject | null)?.equals === 'function' &&
    typeof (value as ValueObject).hashCode === 'function'
  )
}

/** Spreads every bit of a 32-bit integer over the result. No two integers give the same one. */
export function mix(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x45d9f3b)
  return bits ^ (bits >>> 16)
}

/** The hash of a sequence, from the hash of its start and that of its next element. */
export function combineHashes(start: number, next: number): number {
  return mix((Math.imul(start, 0x01000193) + next + 1) | 0)
}

/** FNV-1a over code units. It has no seed, so that orders are the same in every process. */
export function hashString(text: string): number {
  let hash = 0x811c9dc5 | 0
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193)
  return hash ^ (hash >>> 15)
}

const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8))

export function hashNumber(value: number): number {
  // Ids are mostly dense, and unmixed they fill a trie evenly. No choice of them makes it deep.
  if ((value | 0) === value) return value | 0
  // NaN has many bit patterns.
  if (value !== value) return -1
  float.setFloat64(0, value)
  return combineHashes(float.getInt32(0), float.getInt32(4))
}

interface Identities {
  readonly hashes: WeakMap<object, number>
  count: number
}

function hashIdentity(value: object): number {
  // One table serves every copy of the library in the process, so that their tries agree.
  const shared = globalThis as Record<symbol, Identities | undefined>
  const key = Symbol.for('perdure.identities')
  shared[key] ??= { hashes: new WeakMap(), count: 0 }
  const identities = shared[key]
  const known = identities.hashes.get(value)
  if (known !== undefined) return known
  identities.count++
  const hash = mix(identities.count)
  identities.hashes.set(value, hash)
  return hash
}

/** The 32-bit hash that goes with the default equality. */
export function defaultHash(value: unknown): number {
  if (typeof value === 'string') return hashString(value)
  if (typeof value === 'number') return hashNumber(value)
  if (isValueObject(value)) return mix(value.hashCode() | 0)
  if (Object(value) === value) return hashIdentity(value as object)
  return ~hashString(String(value))
}

/** Equality as in a native `Map`, except that value objects compare by value. */
export function defaultEquals(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b) || (isValueObject(a) && isValueObject(b) && byValue(a, b))
}

function byValue(a: ValueObject, b: ValueObject): boolean {
  noteComparison(a)
  return a.equals(b)
}
