import type { SegmentMonoid } from '../collections/segment-tree/index.js'
import type { Equality } from '../core/equality.js'
import { compareNatural, reversed, type Comparator } from '../core/order.js'
import { show } from '../core/print.js'
import { BUILT_IN } from '../core/protocol.js'
import { structural } from '../core/structural.js'
import type { TableDefinition } from '../state/index.js'
import { byIdField } from '../state/table/table.js'
import { isRecord, type Json } from './format.js'

export type Definition = TableDefinition<unknown, unknown>

/** The options that hold code, each under the name of its field in a file. */
export interface RoleTypes {
  compare: Comparator<unknown>
  equality: Equality<unknown>
  valueEquality: Equality<unknown>
  copy: (key: unknown) => unknown
  monoid: SegmentMonoid<unknown>
  definition: Definition
}

export type Role = keyof RoleTypes

const builtIns = (): { name: string; roles: Role[]; option: unknown }[] => [
  { name: 'natural', roles: ['compare'], option: compareNatural },
  { name: 'reversed', roles: ['compare'], option: reversed() },
  { name: 'structural', roles: ['equality', 'valueEquality'], option: structural },
  { name: 'id', roles: ['definition'], option: byIdField },
]

/** The mark tells a built-in option of another build of the library. */
function builtInName(option: unknown): string | undefined {
  const mark: unknown = Object.getOwnPropertyDescriptor(Object(option), BUILT_IN)?.value
  return builtIns().find((one) => one.option === option || one.name === mark)?.name
}

const fieldOf = (holder: unknown, name: string): unknown => Reflect.get(Object(holder), name)

/** An entry may hold the option as a field, as an fp-ts `Ord` or a table adapter does. */
const optionIn = (entry: unknown, role: Role): unknown => fieldOf(entry, role) ?? entry

/** `Table.from(rows, { ...definition, onDuplicate })` keeps a copy of the definition. */
export function sameDefinition(a: unknown, b: unknown): boolean {
  return ['id', 'equality', 'indexes'].every((name) => fieldOf(a, name) === fieldOf(b, name))
}

/** Marks a definition that is saved under the name of another, which this field holds. */
export const STANDS_FOR = /* @__PURE__ */ Symbol.for('perdure.standsFor')

/** The `named` option, looked up in both directions. */
export class Names {
  private readonly entries: Map<string, unknown>

  constructor(
    entries: Iterable<[string, unknown]>,
    /** Where given, each named table gets a definition from here, which runs no code of the user's. */
    private readonly standIns?: Map<string, Definition>,
  ) {
    this.entries = new Map(entries)
  }

  /** The same names, under which tables are mere lists of rows. */
  withBareTables(): Names {
    return new Names(this.entries, new Map())
  }

  nameOf(value: unknown): string | undefined {
    for (const [name, entry] of this.entries) if (entry === value) return name
    return undefined
  }

  entry(name: unknown): unknown {
    if (typeof name === 'string' && this.entries.has(name)) return this.entries.get(name)
    const listed = [...this.entries.keys()].join(', ') || 'nothing'
    throw new RangeError(`the name ${show(name)} is not in the option named, which lists ${listed}`)
  }

  writeOption(role: Role, given: unknown): Json {
    const option: unknown = Reflect.get(Object(given), STANDS_FOR) ?? given
    const builtIn = builtInName(option)
    if (builtIn) return { builtIn }
    for (const [name, standIn] of this.standIns ?? []) if (standIn === option) return name
    for (const [name, entry] of this.entries) {
      const held = optionIn(entry, role)
      if (held === option || (role === 'definition' && sameDefinition(option, held))) return name
    }
    throw new TypeError(`its ${role} has no name: list it in the option named`)
  }

  /** The entry may be anything. The factory that gets it checks it, as it checks any option. */
  readOption<R extends Role>(role: R, json: unknown): RoleTypes[R] {
    return this.lookUp(role, json) as RoleTypes[R]
  }

  private lookUp(role: Role, json: unknown): unknown {
    if (isRecord(json)) {
      const builtIn = builtIns().find((one) => one.name === json.builtIn)
      if (builtIn?.roles.includes(role)) return builtIn.option
      throw new RangeError(`${show(json.builtIn)} is not a built-in ${role}`)
    }
    // A missing option must be refused, where `undefined` would stand for the default.
    const option = optionIn(this.entry(json), role) ?? null
    if (role !== 'definition' || !this.standIns) return option
    const name = String(json)
    if (!this.standIns.has(name)) this.standIns.set(name, { id: (row) => row })
    return this.standIns.get(name)
  }
}
