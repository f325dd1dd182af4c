import { familyOf } from '../../core/protocol.js'
import { isObject } from '../format.js'
import { formOf } from '../forms/index.js'
import type { Settings } from '../options.js'
import { digestText, mix, pair } from './arithmetic.js'

const enum Type {
  String = 1,
  Number,
  /** The other primitives, by their spelling. */
  Spelt,
  /** What version 1 could only save by name. Its contents are not read. */
  Opaque,
}

/** A plain value that took fewer steps is quicker to digest again than to remember. */
const WORTH_REMEMBERING = 64

const float = new DataView(new ArrayBuffer(8))

/** A collection never changes, so its digest outlives a call. A plain object may, so its does not. */
const ofVersions = new WeakMap<object, number>()

function digestPrimitive(value: unknown): number {
  if (typeof value === 'string') return pair(Type.String, digestText(value))
  if (typeof value === 'number' && value === value) {
    float.setFloat64(0, value)
    return mix(pair(Type.Number, float.getInt32(0)), float.getInt32(4))
  }
  if (typeof value === 'function' || typeof value === 'symbol') return Type.Opaque
  return pair(Type.Spelt, digestText(String(value)))
}

/** Digests contents alone, so that a value and its loaded copy agree in any process or release. */
class Digester {
  private readonly ofPlain = new Map<object, number>()
  private depth = 0
  private steps = 0

  constructor(private readonly maxDepth: number) {}

  readonly of = (value: unknown): number => {
    const start = this.steps
    this.steps++
    if (!isObject(value)) return digestPrimitive(value)
    const form = formOf(value)
    if (!form) return Type.Opaque
    const known = familyOf(value) ? ofVersions : this.ofPlain
    let digest = known.get(value)
    if (digest !== undefined) return digest
    this.depth++
    if (this.depth > this.maxDepth) {
      throw new RangeError(
        `the base holds itself, or is nested deeper than maxDepth, ${this.maxDepth}`,
      )
    }
    digest = form.digest(value, this.of).reduce(mix, digestText(form.tag))
    this.depth--
    if (known === ofVersions || this.steps - start >= WORTH_REMEMBERING) known.set(value, digest)
    return digest
  }
}

/** The base's digest, as it stands in a file. */
export function fingerprint({ base, maxDepth }: Settings): string {
  return (new Digester(maxDepth).of(base) >>> 0).toString(16).padStart(8, '0')
}
