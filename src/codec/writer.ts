import { show } from '../core/print.js'
import { kindOf } from '../core/protocol.js'
import { FieldOrders } from './field-orders.js'
import { isObject, type Encoded, type Json } from './format.js'
import { hoist } from './hoist.js'
import { kindFor } from './kinds/index.js'
import type { Kind, Written } from './kinds/kind.js'
import type { Role } from './names.js'
import type { Settings } from './options.js'

function tagged(tag: string, fields: Written): Json {
  const node: Json = { $: tag }
  for (const [name, field] of Object.entries(fields)) if (field !== undefined) node[name] = field
  return node
}

function whyUnwritable(value: unknown): string {
  const kind = kindOf(value)
  if (kind?.endsWith('Builder')) return `a ${kind} is mutable: save its persistent()`
  if (!isObject(value)) return `${show(value)} has no name: list it in the option named`
  const advice = 'toArray' in value ? 'save its toArray()' : 'turn it into plain data'
  const instance = `an instance of ${kind ?? value.constructor?.name}`
  return `${instance} cannot be saved: ${advice}, or list it in the option named`
}

/** One run of saving. After a throw, `path` tells where it was. */
export class Writer {
  readonly path: unknown[] = []
  readonly orders = new FieldOrders()
  private readonly ancestors: object[] = []
  /** The node of each object that the reader will have by then, in the order of finishing. */
  private readonly nodes = new Map<unknown, Json>()
  private readonly repeated = new Set<Json>()

  constructor(
    private readonly settings: Settings,
    /** Saves and loads a key on its own. */
    private readonly copy: (key: unknown) => unknown,
  ) {}

  get hasBase(): boolean {
    return this.settings.base !== undefined
  }

  document(value: unknown): Omit<Encoded, 'perdure' | 'base'> {
    const { base } = this.settings
    if (isObject(base) && kindFor(base)) this.nodes.set(base, { $: 'base' })
    const root = this.value(value, base)
    const { nodes, repeated } = this
    const shared = repeated.size > 0 ? [...nodes.values()].filter((one) => repeated.has(one)) : []
    const orders = this.orders.list()
    return { ...(orders.length > 0 && { orders }), ...hoist(root, shared) }
  }

  /** The node of a value, as changes to `older` where the reader will have that. */
  value(value: unknown, older?: unknown): Json {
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
      case 'object':
        return value && this.object(value, older)
      default:
        return this.named(value)
    }
  }

  /** The same, one step down the path. */
  at(step: unknown, value: unknown, older?: unknown): Json {
    this.path.push(step)
    const node = this.value(value, older)
    this.path.pop()
    return node
  }

  list(values: Iterable<unknown>): Json[] {
    const nodes: Json[] = []
    for (const value of values) nodes.push(this.at(nodes.length, value))
    return nodes
  }

  /** The name of an option that holds code, or nothing if it is unset. */
  option(role: Role, option: unknown): Json | undefined {
    return option === undefined ? option : this.settings.names.writeOption(role, option)
  }

  /** Gives `part`, which `whole` holds at `place`. If it is in the base, it can now be referred to. */
  locate(part: unknown, whole: object, place: unknown): unknown {
    if (!isObject(part) || this.nodes.has(part) || this.ancestors.includes(part)) return part
    if (kindFor(part))
      this.nodes.set(part, { $: 'part', of: this.value(whole), at: this.value(place) })
    return part
  }

  /**
   * Whether a key, once loaded, will find its entry. An object that is compared by identity does so
   * only if the loaded collection holds the very object that this file makes.
   */
  finds(key: unknown, has: (key: unknown) => boolean, copiesKeys = false): boolean {
    if (!isObject(key) || !(this.hasBase || copiesKeys)) return true
    try {
      return has(this.copy(key))
    } catch {
      // The collection is then written whole, which reports any real fault with its path.
      return false
    }
  }

  private named(value: unknown): Json {
    const name = this.settings.names.nameOf(value)
    if (name === undefined) throw new TypeError(whyUnwritable(value))
    return { $: 'named', name }
  }

  private object(value: object, older: unknown): Json {
    let node = this.nodes.get(value)
    if (node) return (this.repeated.add(node), node)
    const kind = kindFor(value)
    if (!kind) return this.named(value)
    const { ancestors, settings } = this
    if (ancestors.includes(value))
      throw new TypeError('it holds itself, and a cycle cannot be saved')
    if (ancestors.push(value) > settings.maxDepth) {
      throw new RangeError(`it is nested deeper than maxDepth, ${settings.maxDepth}`)
    }
    const known = isObject(older) && this.nodes.has(older) ? older : undefined
    node = this.changes(kind, known, value) ?? this.whole(kind, known, value)
    ancestors.pop()
    this.nodes.set(value, node)
    return node
  }

  private whole(kind: Kind, older: object | undefined, value: object): Json {
    const written = kind.write(value, this, older)
    return kind.fields ? tagged(kind.tag, written as Written) : (written as Json)
  }

  private changes(kind: Kind, older: object | undefined, value: object): Json | undefined {
    const fields = older && kindFor(older) === kind && kind.changes?.write(older, value, this)
    return fields ? tagged('patch', { from: this.value(older), ...fields }) : undefined
  }
}
