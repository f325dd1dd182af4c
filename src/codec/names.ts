import { compareNatural, reversed } from '../core/order.js'
import { show } from '../core/print.js'
import { structural } from '../core/structural.js'
import type { AnyDefinition } from '../state/table/rules.js'
import { byIdField } from '../state/table/table.js'
import { isRecord, type Fields, type Json } from './format.js'

/** The options that hold code. Each is also the name of its field in a file. */
export type Role = 'compare' | 'equality' | 'copy' | 'monoid' | 'definition'

const builtIns = (): [name: string, role: Role, option: unknown][] => [
  ['natural', 'compare', compareNatural],
  ['reversed', 'compare', reversed()],
  ['structural', 'equality', structural],
  ['id', 'definition', byIdField],
]

/** An entry may hold the option as a field, as an fp-ts `Ord` or a table adapter does. */
const optionIn = (entry: unknown, role: Role): unknown =>
  (entry as Fields | undefined)?.[role] ?? entry

/** `Table.from(rows, { ...definition, onDuplicate })` keeps a copy of the definition. */
export function sameDefinition(a: AnyDefinition, b: AnyDefinition | undefined): boolean {
  return a.id === b?.id && a.equality === b.equality && a.indexes === b.indexes
}

/** The `named` option, looked up in both directions. */
export class Names {
  private readonly entries: Map<string, unknown>

  constructor(named: object) {
    this.entries = new Map(Object.entries(named))
  }

  nameOf(value: unknown): string | undefined {
    for (const [name, entry] of this.entries) if (entry === value) return name
    return undefined
  }

  entry(name: unknown): unknown {
    if (this.entries.has(name as string)) return this.entries.get(name as string)
    const listed = [...this.entries.keys()].join(', ') || 'nothing'
    throw new RangeError(`the name ${show(name)} is not in the option named, which lists ${listed}`)
  }

  writeOption(role: Role, option: unknown): Json {
    const builtIn = builtIns().find((one) => one[2] === option)
    if (builtIn) return { builtIn: builtIn[0] }
    for (const [name, entry] of this.entries) {
      const held = optionIn(entry, role)
      if (held === option) return name
      if (role === 'definition' && sameDefinition(option as never, held as never)) return name
    }
    throw new TypeError(`its ${role} has no name: list it in the option named`)
  }

  readOption(role: Role, json: unknown): unknown {
    if (!isRecord(json)) return optionIn(this.entry(json), role) ?? null
    const builtIn = builtIns().find((one) => one[0] === json.builtIn && one[1] === role)
    if (builtIn) return builtIn[2]
    throw new RangeError(`${show(json.builtIn)} is not a built-in ${role}`)
  }
}
