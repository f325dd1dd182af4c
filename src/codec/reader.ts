import { metered } from '../core/meter.js'
import { show } from '../core/print.js'
import { Budget, type Extent } from './budget.js'
import { Copies, type Copied } from './copies.js'
import { FieldOrders } from './field-orders.js'
import type { Form, Place, Reader, ReadItem } from './form.js'
import { CONSTANTS, isObject, isRecord, isScalar, type Fields } from './format.js'
import { formOf, Forms } from './forms/index.js'
import { arrayForm } from './forms/natives.js'
import { recordForm } from './forms/records.js'
import type { Migration } from './migration.js'
import type { Role, RoleTypes } from './names.js'
import type { Settings } from './options.js'

interface Shared {
  readonly value: unknown
  readonly extent: Extent
}

/** How a document came, and what is done to it on the way in. */
export interface Source {
  readonly ownsData?: boolean
  readonly migration?: Migration
}

function describe(json: unknown): string {
  if (Array.isArray(json)) return `an array of ${json.length}`
  if (json === undefined) return 'nothing'
  return isObject(json) ? 'an object' : show(json)
}

function expected(what: string, json: unknown): never {
  throw new TypeError(`expected ${what}, got ${describe(json)}`)
}

const asText = (json: unknown): string =>
  typeof json === 'string' ? json : expected('a string', json)
const asNumber = (value: unknown): number =>
  typeof value === 'number' ? value : expected('a number', value)
const asFlag = (value: unknown): boolean =>
  typeof value === 'boolean' ? value : expected('a boolean', value)

const childOf = (holder: object, place: Place): unknown => (holder as Fields)[place]

/** Refuses a field that is not listed: a misspelt option must not load as the default. */
function allow(node: Fields, fields: readonly string[], tagField = '$'): Fields {
  for (const name of Object.keys(node)) {
    if (name !== tagField && !fields.includes(name)) {
      throw new RangeError(`unknown field ${show(name)}`)
    }
  }
  return node
}

function copiedOf(value: unknown): Copied | undefined {
  if (!isObject(value)) return undefined
  const copying = formOf(value)?.changes?.copying
  return copying && { copying, length: copying.lengthOf(value) }
}

/** After a throw, `path` tells where it was. */
export class DocumentReader implements Reader {
  readonly path: Place[] = []
  readonly budget: Budget
  readonly orders = new FieldOrders()
  readonly ownsData: boolean
  readonly migration: Migration | undefined
  private version = 1
  private readonly forms: Forms
  private readonly copies: Copies
  private readonly shared: Shared[] = []
  private readonly flattened = new Map<object, readonly unknown[]>()

  constructor(
    private readonly data: Fields,
    private readonly settings: Settings,
    { ownsData = false, migration }: Source = {},
  ) {
    this.budget = new Budget(settings, data.base !== undefined)
    this.ownsData = ownsData
    this.migration = migration
    this.forms = new Forms(settings)
    this.copies = new Copies(data, this.budget, () => this.loadedSoFar())
  }

  document(): unknown {
    return metered(
      (container) => this.budget.spendOnComparison(container),
      () => this.contents(),
    )
  }

  private contents(): unknown {
    const data = allow(this.data, ['base', 'orders', 'shared', 'value'], 'perdure')
    this.version = this.count(data, 'perdure', 1)
    if (data.orders !== undefined) {
      this.list(data, 'orders', (list, i) => this.orders.of(this.list(list, i, this.text)))
    }
    if (data.shared !== undefined) this.list(data, 'shared', (list, i) => this.share(list, i))
    return this.at(data, 'value')
  }

  readonly at: ReadItem<unknown> = (holder, place) => {
    this.path.push(place)
    const value = this.value(childOf(holder, place))
    this.path.pop()
    return value
  }

  readonly key: ReadItem<unknown> = (holder, place) => {
    const mark = this.budget.beforeKey()
    const key = this.at(holder, place)
    this.budget.hash(key, mark)
    return key
  }

  readonly number: ReadItem<number> = (holder, place) =>
    this.inside(holder, place, (json) => asNumber(this.value(json)))

  readonly flag: ReadItem<boolean> = (holder, place) =>
    this.inside(holder, place, (json) => asFlag(this.value(json)))

  readonly string: ReadItem<string> = (holder, place) =>
    this.inside(holder, place, (json) => asText(this.value(json)))

  readonly text: ReadItem<string> = (holder, place) => this.inside(holder, place, asText)

  count(holder: object, place: Place, least = 0, most = Number.MAX_SAFE_INTEGER): number {
    return this.inside(holder, place, (json) => {
      const isWhole = typeof json === 'number' && Number.isInteger(json)
      if (isWhole && json >= least && json <= most) return json
      const upTo = most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ''
      return expected(`a whole number from ${least}${upTo}`, json)
    })
  }

  inside<T>(holder: object, place: Place, read: (json: unknown) => T): T {
    this.path.push(place)
    const result = read(childOf(holder, place))
    this.path.pop()
    return result
  }

  list<T>(holder: object, place: Place, read: ReadItem<T>): T[] {
    return this.inside(holder, place, (json) => this.items(json, read))
  }

  items<T>(json: unknown, read: ReadItem<T>): T[] {
    if (!Array.isArray(json)) expected('an array', json)
    const items: T[] = []
    for (let i = 0; i < json.length; i++) items.push(read(json, i))
    return items
  }

  tuples<T>(holder: object, place: Place, length: number, read: (tuple: unknown[]) => T): T[] {
    const readTuple = (json: unknown): T =>
      Array.isArray(json) && json.length === length
        ? read(json)
        : expected(`an array of ${length}`, json)
    return this.list(holder, place, (list, i) => this.inside(list, i, readTuple))
  }

  option<R extends Role>(node: Fields, role: R): RoleTypes[R] | undefined {
    if (node[role] === undefined) return undefined
    return this.inside(node, role, (json) => this.settings.names.readOption(role, json))
  }

  flatten<T extends object>(value: T, list: (value: T) => readonly unknown[]): readonly unknown[] {
    const known = this.flattened.get(value)
    if (known) return known
    const elements = list(value)
    this.budget.spend(elements.length)
    this.flattened.set(value, elements)
    return elements
  }

  private loadedSoFar(): (Copied | undefined)[] {
    const known = new Map<unknown, Copied | undefined>()
    return this.shared.map(({ value }) => {
      if (!known.has(value)) known.set(value, copiedOf(value))
      return known.get(value)
    })
  }

  private share(list: object, position: Place): void {
    let value: unknown
    const extent = this.budget.apart(() => {
      value = this.at(list, position)
    })
    this.shared.push({ value, extent })
  }

  private value(json: unknown): unknown {
    if (isScalar(json)) {
      this.budget.scalar(json)
      return json
    }
    if (Array.isArray(json)) return this.build(arrayForm, json)
    if (!isRecord(json)) expected('a JSON value', json)
    return Object.hasOwn(json, '$') ? this.tagged(json) : this.build(recordForm, json)
  }

  private tagged(node: Fields): unknown {
    if (typeof node.$ === 'number') return this.reference(node)
    const tag = this.text(node, '$')
    if (tag === 'patch') return this.patch(node)
    if (tag === 'part') return this.part(node)
    const form = this.forms.tagged(tag)
    if (form) return this.build(this.checkVersion(form), allow(node, form.fields ?? []))
    this.budget.scalar(node.digits)
    return this.constant(tag, node)
  }

  private constant(tag: string, node: Fields): unknown {
    if (tag === 'named') return this.settings.names.entry(this.text(allow(node, ['name']), 'name'))
    if (tag === 'bigint') {
      const digits = this.text(allow(node, ['digits']), 'digits')
      return /^-?\d+$/.test(digits) ? BigInt(digits) : expected('decimal digits', digits)
    }
    if (!CONSTANTS.has(tag) && tag !== 'base') throw new RangeError(`unknown tag ${show(tag)}`)
    allow(node, [])
    if (tag !== 'base') return CONSTANTS.get(tag)
    if (this.data.base !== undefined) return this.settings.base
    throw new RangeError('it refers to a base, and the data has no fingerprint of one')
  }

  private checkVersion(form: Form): Form {
    if ((form.since ?? 1) <= this.version) return form
    throw new RangeError(`the tag ${show(form.tag)} needs format version ${form.since}`)
  }

  private sharedAt(node: Fields): Shared {
    const { $: position } = allow(node, [])
    const entry = typeof position === 'number' && this.shared[position]
    if (!entry) throw new RangeError(`there is no shared value ${show(position)} before this one`)
    return entry
  }

  private reference(node: Fields): unknown {
    const { value, extent } = this.sharedAt(node)
    this.budget.spend(1)
    this.budget.repeat(extent)
    return value
  }

  /** What a patch or a part starts from. It is never written in place, so no chain recurses. */
  private source(node: Fields, field: string): Shared {
    return this.inside(node, field, (json) =>
      isRecord(json) && typeof json.$ === 'number'
        ? this.sharedAt(json)
        : expected('a reference', json),
    )
  }

  private part(node: Fields): unknown {
    const { value: whole, extent } = this.source(allow(node, ['of', 'at']), 'of')
    const form = isObject(whole) ? formOf(whole) : undefined
    if (!isObject(whole) || !form?.part) {
      throw new TypeError('the value that it refers to has no parts')
    }
    let part: unknown
    this.budget.spend(1)
    this.budget.apart(() => {
      part = this.checkVersion(form).part?.(whole, node, this)
    })
    this.budget.part(part, extent)
    return part
  }

  private patch(node: Fields): unknown {
    const { value: older, extent } = this.source(node, 'from')
    const form = isObject(older) ? formOf(older) : undefined
    if (!isObject(older) || !form?.changes) {
      throw new TypeError('the value that it refers to cannot be patched')
    }
    this.checkVersion(form)
    allow(node, ['from', ...form.changes.fields])
    const copied = copiedOf(older)
    if (copied) this.copies.charge(copied, node)
    this.budget.open(extent)
    return this.finish(form, form.changes.apply(older, node, this))
  }

  private build(form: Form, node: object): unknown {
    this.budget.open()
    return this.finish(form, form.read(node as Fields, this))
  }

  private finish(form: Form, value: unknown): unknown {
    this.budget.close(value)
    return form.freezes && this.settings.freeze ? Object.freeze(value) : value
  }
}
