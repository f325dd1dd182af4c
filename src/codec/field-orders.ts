// An editor may sort the fields of a JSON object, so a file lists their order apart from them: once
// for each set of names, since most objects are rows with the same fields.

import { needsEscape } from './format.js'

type Names = readonly string[]

/** The field of an object whose order differs from the one that is listed for its names. */
export const OWN_ORDER = '$order'

const setOf = (names: Names): string => JSON.stringify([...names].sort())

function sameOrder(a: Names, b: Names): boolean {
  if (a.length !== b.length) return false
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false
  return true
}

/** JavaScript puts integers first and in their own order, so it takes two other names to have one. */
function hasOrder(names: Names): boolean {
  return names.length > 1 && !/^(0|[1-9]\d{0,8})$/.test(names[names.length - 2])
}

export function checkOrder(order: Names, names: Names): Names {
  if (setOf(order) === setOf(names)) return order
  throw new RangeError(`${OWN_ORDER} does not list the fields of its object`)
}

/** What holds for every object that has the same names in the same order. */
interface Layout {
  readonly names: Names
  /** The order that is listed for these names. */
  readonly order: Names
  /** Whether that is the order that they have. */
  readonly isListed: boolean
  /** Whether they are also the same in a file as in memory. */
  readonly isVerbatim: boolean
}

export class FieldOrders {
  /** The names of the last object whose layout was verbatim. */
  lastVerbatim: Names = []
  private readonly bySet = new Map<string, Names>()
  /** The last answer for each first name, which spares rows the sorting. */
  private readonly recent = new Map<string, Layout>()

  /** The layout of names as a file has them. Where they have no order yet, theirs becomes it. */
  of(names: Names): Layout {
    const recent = this.recent.get(names[0])
    const layout = recent && sameOrder(recent.names, names) ? recent : this.layOut(names)
    if (layout.isVerbatim) this.lastVerbatim = layout.names
    return layout
  }

  private layOut(names: Names): Layout {
    const order = hasOrder(names) ? this.listedOrder(names) : names
    const isListed = sameOrder(order, names)
    const layout = { names, order, isListed, isVerbatim: isListed && !names.some(needsEscape) }
    this.recent.set(names[0], layout)
    return layout
  }

  list(): string[][] {
    return Array.from(this.bySet.values(), (names) => [...names])
  }

  private listedOrder(names: Names): Names {
    const set = setOf(names)
    if (!this.bySet.has(set)) this.bySet.set(set, names)
    return this.bySet.get(set)!
  }
}
