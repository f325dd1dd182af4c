import { isValueObject } from '../core/hash.js'
import { show } from '../core/print.js'
import { kindOf } from '../core/protocol.js'
import { isBuilder } from '../state/kinds.js'
import { Agenda } from './agenda.js'
import { Budget, NO_LIMITS, tooDeep } from './budget.js'
import { FieldOrders } from './field-orders.js'
import type { Form, Scanned, Writer, Written } from './form.js'
import { isObject, type Encoded, type Json } from './format.js'
import { Forms } from './forms/index.js'
import { Links } from './links.js'
import type { Role } from './names.js'
import type { Settings } from './options.js'

/** So many nodes are looked through in one slice. */
const NODES_A_SLICE = 50_000

function tagged(tag: string, fields: Written | Json[]): Json {
  const node: Json = { $: tag }
  for (const [name, field] of Object.entries(fields)) if (field !== undefined) node[name] = field
  return node
}

/** A form without a tag leaves no field out. */
const untagged = (written: Written | Json[]): Json => written as Json

function whyUnwritable(value: unknown): string {
  const kind = kindOf(value)
  if (isBuilder(value)) return `a ${kind} is mutable: save its persistent()`
  if (!isObject(value)) return `${show(value)} has no name: list it in the option named`
  const advice = 'toArray' in value ? 'save its toArray()' : 'turn it into plain data'
  const instance = `an instance of ${kind ?? value.constructor?.name}`
  return `${instance} cannot be saved: ${advice}, or list it in the option named or classes`
}

/** A document whose nodes are not linked yet. */
export interface Draft {
  readonly head: Pick<Encoded, 'perdure' | 'orders'>
  readonly root: Json
  readonly links: Links
}

/** What becomes of a document: it is given out as data, or turned into text at once or in slices. */
export type Output = 'data' | 'text' | 'slices'

/** After a throw, `path` tells where it was. */
export class DocumentWriter implements Writer {
  readonly path: unknown[] = []
  readonly budget = new Budget(NO_LIMITS, false)
  readonly orders = new FieldOrders()
  readonly hasBase: boolean
  readonly mayBorrow: boolean
  private version = 1
  private needsTrial: boolean
  /** How many keys the current value is inside. */
  private keyDepth = 0
  private readonly forms: Forms
  private readonly agenda: Agenda
  private readonly links = new Links()
  private readonly ancestors: object[] = []
  /** The node of each object that the reader will have by then, in the order of finishing. */
  private readonly nodes = new Map<unknown, Json>()
  private readonly repeated = new Set<Json>()

  constructor(
    private readonly settings: Settings,
    /** Saves and loads a key on its own. */
    private readonly copy: (key: unknown) => unknown,
    output: Output,
  ) {
    this.hasBase = settings.base !== undefined
    this.needsTrial = this.hasBase
    this.forms = new Forms(settings)
    this.agenda = new Agenda(output === 'slices')
    this.mayBorrow = output === 'text'
  }

  /** Writes a value. It yields between slices, if it was asked to make any. */
  *draft(value: unknown): Generator<void, Draft> {
    const { base } = this.settings
    if (isObject(base) && this.forms.of(base)) this.nodes.set(base, { $: 'base' })
    const root = this.value(value, base)
    yield* this.agenda.run()
    let count = 0
    for (const node of this.repeated.size > 0 ? this.nodes.values() : []) {
      if (this.repeated.has(node)) this.links.share(node)
      count++
      if (count % NODES_A_SLICE === 0) yield
    }
    const orders = this.orders.list()
    const head = { perdure: this.version, ...(orders.length > 0 && { orders }) }
    return { head, root, links: this.links }
  }

  /** Only loading tells what patches and comparisons of keys cost, or how much of a base is reached. */
  isSureToLoad(): boolean {
    return !this.needsTrial && this.budget.isWithin(this.settings)
  }

  value(value: unknown, older?: unknown): Json {
    if (isObject(value)) return this.object(value, older)
    this.budget.scalar(typeof value === 'bigint' ? String(value) : value)
    switch (typeof value) {
      case 'string':
      case 'boolean':
        return value
      case 'number':
        if (Object.is(value, -0)) return { $: '-0' }
        return Number.isFinite(value) ? value : { $: String(value) }
      case 'undefined':
        return { $: 'undefined' }
      case 'bigint':
        return { $: 'bigint', digits: String(value) }
      default:
        return value === null ? null : this.named(value)
    }
  }

  at(step: unknown, value: unknown, older?: unknown): Json {
    if (this.agenda.isFull) return this.postpone(step, value, older)
    this.agenda.countValue()
    this.path.push(step)
    const node = this.value(value, older)
    if (this.agenda.isFull) this.agenda.add(() => this.path.pop())
    else this.path.pop()
    return node
  }

  key(step: unknown, value: unknown): Json {
    const mark = this.budget.beforeKey()
    this.keyDepth++
    const node = this.at(step, value)
    this.keyDepth--
    this.budget.hash(value, mark)
    return node
  }

  list<T>(items: Iterable<T>, write = (item: T, index: number) => this.at(index, item)): Json[] {
    const nodes: Json[] = []
    const rest = items[Symbol.iterator]()
    const fill = (): void => {
      while (!this.agenda.isFull) {
        const next = rest.next()
        if (next.done) return
        nodes.push(write(next.value, nodes.length))
        this.agenda.countValue()
      }
      this.agenda.add(fill)
    }
    fill()
    return nodes
  }

  keys(keys: Iterable<unknown>): Json[] {
    return this.list(keys, (key, index) => this.key(index, key))
  }

  scans({ size, rules }: Scanned): void {
    this.budget.spendOnScans(size)
    if (rules.equality) this.needsTrial = true
  }

  option(role: Role, option: unknown): Json | undefined {
    return option === undefined ? option : this.settings.names.writeOption(role, option)
  }

  locate(part: unknown, whole: object, place: unknown): unknown {
    if (!isObject(part) || this.nodes.has(part) || this.ancestors.includes(part)) return part
    if (this.hasBase && this.forms.of(part)) {
      this.nodes.set(part, { $: 'part', of: this.value(whole), at: this.value(place) })
    }
    return part
  }

  finds(key: unknown, has: (key: unknown) => boolean, copiesKeys = false): boolean {
    if (!isObject(key) || !(this.hasBase || copiesKeys)) return true
    try {
      return has(this.copy(key))
    } catch {
      // The collection is then written whole, which reports any real fault with its path.
      return false
    }
  }

  private postpone(step: unknown, value: unknown, older: unknown): Json {
    const placeholder = {}
    this.agenda.add(() => this.links.fill(placeholder, this.at(step, value, older)))
    return placeholder
  }

  private named(value: unknown): Json {
    const name = this.settings.names.nameOf(value)
    if (name === undefined) throw new TypeError(whyUnwritable(value))
    return { $: 'named', name }
  }

  private object(value: object, older: unknown): Json {
    const known = this.nodes.get(value)
    if (this.keyDepth > 0 && (known || isValueObject(value))) this.needsTrial = true
    if (known) return this.again(value, known)
    const form = this.forms.of(value)
    if (!form) {
      this.budget.scalar()
      return this.named(value)
    }
    this.enter(value, form)
    const start = isObject(older) && this.nodes.has(older) ? older : undefined
    const node = (start && this.patch(form, start, value)) ?? this.whole(form, start, value)
    this.budget.close(value)
    if (this.agenda.isFull) this.agenda.add(() => this.leave(value, node))
    else this.leave(value, node)
    return node
  }

  private again(value: object, node: Json): Json {
    const extent = this.budget.extentAtMost(value)
    // Its first place becomes a reference too, which may be hashed in full.
    this.budget.spend(this.repeated.has(node) ? 1 : 2 + extent.size)
    this.budget.repeat(extent)
    this.repeated.add(node)
    return node
  }

  private enter(value: object, { since = 1 }: Form): void {
    const { ancestors, settings } = this
    if (ancestors.includes(value)) {
      throw new TypeError('it holds itself, and a cycle cannot be saved')
    }
    if (ancestors.length >= settings.maxDepth) throw tooDeep(settings.maxDepth)
    ancestors.push(value)
    this.version = Math.max(this.version, since)
    this.budget.open()
  }

  private leave(value: object, node: Json): void {
    this.ancestors.pop()
    this.nodes.set(value, node)
  }

  private whole(form: Form, older: object | undefined, value: object): Json {
    const written = form.write(value, this, older)
    return form.fields ? tagged(form.tag, written) : untagged(written)
  }

  private patch(form: Form, older: object, value: object): Json | undefined {
    if (this.forms.of(older) !== form) return undefined
    const fields = form.changes?.write(older, value, this)
    this.agenda.checkClock()
    if (!fields) return undefined
    this.needsTrial = true
    return tagged('patch', { from: this.value(older), ...fields })
  }
}
