import fc from 'fast-check'

/** Earliest first and `null` last, with 0 for every tie. */
export const byDue = (a: any, b: any): number => (a.due ?? 99) - (b.due ?? 99)

/** The same order as people write it for `Array.prototype.sort`. */
export const LOOSE_COMPARERS: Record<string, (a: any, b: any) => number> = {
  '1 for two nulls': (a, b) => (a.due == null ? 1 : b.due == null ? -1 : a.due - b.due),
  '-1 for two nulls': (a, b) => (b.due == null ? -1 : a.due == null ? 1 : a.due - b.due),
  'NaN for two nulls': (a, b) => (a.due ?? Infinity) - (b.due ?? Infinity),
  'never 0': (a, b) => (byDue(a, b) > 0 ? 1 : -1),
  'never positive': (a, b) => (byDue(a, b) < 0 ? -1 : 0),
  '1 for some ties, -1 for others': (a, b) =>
    a.due == null ? 1 : b.due == null ? -1 : a.due > b.due ? 1 : -1,
}

/** V8's own sort leaves an array as it is under this one, so the toolkit is no model for it. */
export const neverNegative = (a: any, b: any): number => (byDue(a, b) > 0 ? 1 : 0)

export const dueRows = fc.array(
  fc.record({ id: fc.nat(60), due: fc.constantFrom(null, 1, 2, 5) }, { noNullPrototype: true }),
  { maxLength: 50, size: 'max' },
)
