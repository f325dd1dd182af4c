// An editor may sort the fields of a JSON object, so a file lists their order apart from them: once
// for each set of names, since most objects are rows with the same fields.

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

export class FieldOrders {
  private readonly bySet = new Map<string, Names>()
  /** The last answer for each first name, which spares rows the sorting. */
  private readonly recent = new Map<string, [names: Names, order: Names]>()

  /** The order of these names. Where there is none yet, theirs becomes it. */
  of(names: Names): Names {
    const recent = this.recent.get(names[0])
    if (recent && sameOrder(recent[0], names)) return recent[1]
    if (!hasOrder(names)) return names
    const set = setOf(names)
    if (!this.bySet.has(set)) this.bySet.set(set, names)
    const order = this.bySet.get(set)!
    this.recent.set(names[0], [names, order])
    return order
  }

  /** Whether `of` gives these names back in their order. */
  keeps(names: Names): boolean {
    return sameOrder(this.of(names), names)
  }

  list(): string[][] {
    return Array.from(this.bySet.values(), (names) => [...names])
  }
}
