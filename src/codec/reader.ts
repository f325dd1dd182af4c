import { show } from '../core/print.js'
import { Budget, CHARACTERS_SHIFT, type Extent } from './budget.js'
import { FieldOrders } from './field-orders.js'
import { CONSTANTS, isObject, isRecord, type Fields } from './format.js'
import { kindFor, kindNamed } from './kinds/index.js'
import type { Kind } from './kinds/kind.js'
import { arrayKind, recordKind } from './kinds/plain.js'
import type { Role } from './names.js'
import type { Settings } from './options.js'

type Step = string | number
export type ReadItem<T> = (list: unknown[], index: number) => T

function describe(json: unknown): string {
  if (Array.isArray(json)) return `an array of ${json.length}`
  return json === undefined ? 'nothing' : isObject(json) ? 'an object' : show(json)
}

function expected(what: string, json: unknown): never {
  throw new TypeError(`expected ${what}, got ${describe(json)}`)
}

/**
 * One run of loading. Each method reads `holder[step]`, a part of the file, and checks its type.
 * After a throw, `path` tells where it was.
 */
export class Reader {
  readonly path: Step[] = []
  readonly budget: Budget
  readonly orders = new FieldOrders()
  private readonly shared: ({ value: unknown } & Extent)[] = []
  private readonly flattened = new Map<object, readonly unknown[]>()

  constructor(
    private readonly settings: Settings,
    private readonly hasBase: boolean,
  ) {
    this.budget = new Budget(settings, hasBase)
  }

  document(data: Fields): unknown {
    const { budget } = this
    this.allow(data, ['base', 'orders', 'shared', 'value'], 'perdure')
    if (data.orders !== undefined) {
      this.list(data, 'orders', (list, i) => this.orders.of(this.list(list, i, this.text)))
    }
    if (data.shared !== undefined) {
      this.list(data, 'shared', (list, i) => {
        const value = this.at(list, i)
        this.shared.push({ value, size: budget.size, levels: budget.deepest })
        budget.size = budget.deepest = 0
      })
    }
    return this.at(data, 'value')
  }

  inside<T>(holder: object, step: Step, read: (json: unknown) => T): T {
    this.path.push(step)
    const result = read((holder as Fields)[step])
    this.path.pop()
    return result
  }

  /** Any value. */
  readonly at = (holder: object, step: Step): unknown => {
    this.path.push(step)
    const value = this.value((holder as Fields)[step])
    this.path.pop()
    return value
  }

  /** A value that will be hashed or compared, which may visit all that it expands to. */
  readonly key = (holder: object, step: Step): unknown => {
    const start = this.budget.size
    const key = this.at(holder, step)
    if (isObject(key)) this.budget.spend(this.budget.size - start)
    return key
  }

  readonly text = (holder: object, step: Step): string =>
    this.inside(holder, step, (json) =>
      typeof json === 'string' ? json : expected('a string', json),
    )

  count(holder: object, step: Step, least = 0, most = Number.MAX_SAFE_INTEGER): number {
    return this.inside(holder, step, (json) => {
      if (Number.isInteger(json) && (json as number) >= least && (json as number) <= most) {
        return json as number
      }
      const upTo = most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ''
      return expected(`a whole number from ${least}${upTo}`, json)
    })
  }

  list<T = unknown>(holder: object, step: Step, read = this.at as ReadItem<T>): T[] {
    return this.inside(holder, step, (json) => this.items(json, read))
  }

  items<T>(json: unknown, read: ReadItem<T>): T[] {
    if (!Array.isArray(json)) expected('an array', json)
    const items: T[] = []
    for (let i = 0; i < json.length; i++) items.push(read(json, i))
    return items
  }

  /** A list of arrays that each have `length` items. */
  tuples<T>(holder: object, step: Step, length: number, read: (tuple: unknown[]) => T): T[] {
    const readTuple = (json: unknown): T =>
      Array.isArray(json) && json.length === length
        ? read(json)
        : expected(`an array of ${length}`, json)
    return this.list(holder, step, (list, i) => this.inside(list, i, readTuple))
  }

  /** An option that holds code, or nothing if it is unset. */
  option<T>(node: Fields, role: Role): T | undefined {
    if (node[role] === undefined) return undefined
    return this.inside(node, role, (json) => this.settings.names.readOption(role, json) as T)
  }

  /** The elements of a value that has no access by position, listed once however often it is asked. */
  flatten<T extends object>(value: T, list: (value: T) => readonly unknown[]): readonly unknown[] {
    if (!this.flattened.has(value)) {
      this.flattened.set(value, list(value))
      this.budget.spend(this.flattened.get(value)!.length)
    }
    return this.flattened.get(value)!
  }

  private value(json: unknown): unknown {
    const count = typeof json === 'string' ? 1 + (json.length >> CHARACTERS_SHIFT) : 1
    this.budget.spend(1)
    if (Array.isArray(json)) return this.build(arrayKind, json)
    if (isRecord(json))
      return Object.hasOwn(json, '$') ? this.tagged(json) : this.build(recordKind, json)
    this.budget.grow(count)
    const isPlain = typeof json === 'string' || typeof json === 'boolean' || json === null
    return isPlain || Number.isFinite(json) ? json : expected('a JSON value', json)
  }

  private tagged(node: Fields): unknown {
    if (typeof node.$ === 'number') return this.reference(node)
    const tag = this.text(node, '$')
    if (tag === 'patch') return this.patch(node)
    if (tag === 'part') return this.budget.part(() => this.part(node))
    const kind = kindNamed(tag)
    if (kind) return this.build(kind, this.allow(node, kind.fields!))
    this.budget.grow(1)
    if (tag === 'named')
      return this.settings.names.entry(this.text(this.allow(node, ['name']), 'name'))
    if (tag === 'bigint') return this.bigint(this.text(this.allow(node, ['digits']), 'digits'))
    if (!CONSTANTS.has(tag) && tag !== 'base') throw new RangeError(`unknown tag ${show(tag)}`)
    this.allow(node, [])
    if (tag !== 'base') return CONSTANTS.get(tag)
    if (!this.hasBase)
      throw new RangeError('it refers to a base, and the data has no fingerprint of one')
    return this.settings.base
  }

  private bigint(digits: string): bigint {
    this.budget.grow(digits.length >> CHARACTERS_SHIFT)
    return /^-?\d+$/.test(digits) ? BigInt(digits) : expected('decimal digits', digits)
  }

  private reference(node: Fields): unknown {
    const entry = this.shared[this.allow(node, []).$ as number]
    if (!entry) throw new RangeError(`there is no shared value ${node.$} before this one`)
    this.budget.repeat(entry)
    return entry.value
  }

  /** The value that a patch or a part starts from. It is never written in place, so no chain recurses. */
  private source(node: Fields, step: string): [value: object, kind: Kind | undefined] {
    const value = this.inside(node, step, (json) =>
      isRecord(json) && typeof json.$ === 'number'
        ? this.reference(json)
        : expected('a reference', json),
    )
    return [value as object, isObject(value) ? kindFor(value) : undefined]
  }

  private part(node: Fields): unknown {
    const [whole, kind] = this.source(this.allow(node, ['of', 'at']), 'of')
    if (!kind?.part) throw new TypeError('the value that it refers to has no parts')
    return kind.part(whole, node, this)
  }

  private patch(node: Fields): object {
    this.budget.open()
    const [older, kind] = this.source(node, 'from')
    if (!kind?.changes) throw new TypeError('the value that it refers to cannot be patched')
    this.allow(node, ['from', ...kind.changes.fields])
    this.descend()
    return this.finish(kind, kind.changes.apply(older, node, this))
  }

  private build(kind: Kind, node: object): object {
    this.budget.open()
    this.budget.grow(1)
    this.descend()
    return this.finish(kind, kind.read(node as Fields, this))
  }

  private descend(): void {
    this.budget.reach(1)
    this.budget.depth++
  }

  private finish(kind: Kind, value: object): object {
    this.budget.depth--
    this.budget.close(value)
    return kind.freezes && this.settings.freeze ? Object.freeze(value) : value
  }

  /** Refuses a field that is not listed: a misspelt option must not load as the default. */
  private allow(node: Fields, fields: readonly string[], tagField = '$'): Fields {
    for (const name of Object.keys(node)) {
      if (name !== tagField && !fields.includes(name))
        throw new RangeError(`unknown field ${show(name)}`)
    }
    return node
  }
}
