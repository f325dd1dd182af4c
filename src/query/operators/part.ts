// `limit` and `offset`. A part stores nothing but its bounds.

import { someChange, someChangeByScan } from '../rows/changes.js'
import { isLike, type ChangeVisitor, type Entry, type Layout, type Rows } from '../rows/rows.js'
import { step, type Operator } from './operator.js'

/** Two versions of so few joined rows are simply read, however much changed around them. */
const SHORT = 64

class Part<Row, Id> implements Rows<Row, Id> {
  readonly layout: Layout
  readonly size: number
  readonly combinesOnRead: boolean

  constructor(
    private readonly whole: Rows<Row, Id>,
    private readonly start: number,
    private readonly end: number,
  ) {
    this.layout = whole.layout
    this.size = Math.max(Math.min(end, whole.size) - start, 0)
    this.combinesOnRead = whole.combinesOnRead
  }

  find(id: Id): Entry<Row, Id> | undefined {
    return this.ifWithin(this.whole.find(id))
  }

  indexOf(entry: Entry): number {
    return this.whole.indexOf(entry) - this.start
  }

  slice(start: number, end: number): Entry<Row, Id>[] {
    return start < end ? this.whole.slice(this.start + start, this.start + end) : []
  }

  track(): void {
    if (!this.isShort()) this.whole.track()
  }

  someChangeSince(older: Rows<Row, Id>, visit: ChangeVisitor<Row, Id>): boolean {
    const isAlike = isLike(this, older) && older.start === this.start && older.end === this.end
    if (!isAlike || this.isShort()) {
      return someChangeByScan(older, this, visit)
    }
    const changed = new Set<Id>()
    let shifts = 0
    const stopped = someChange(older.whole, this.whole, (before, after) => {
      if (before) changed.add(before.id)
      if (!before || !after) shifts++
      const left = older.ifWithin(before)
      const came = this.ifWithin(after)
      return (left || came) && visit(left, came)
    })
    if (stopped) return true
    // The other rows are the same in both versions, but some were pushed over a bound.
    return older.nearBounds(shifts).some((entry) => {
      if (changed.has(entry.id)) return false
      const left = older.ifWithin(entry)
      const came = this.ifWithin(entry)
      return left !== came && visit(left, came)
    })
  }

  private isShort(): boolean {
    return this.combinesOnRead && this.end - this.start <= SHORT
  }

  private ifWithin(entry: Entry<Row, Id> | undefined): Entry<Row, Id> | undefined {
    const index = entry ? this.whole.indexOf(entry) : -1
    return index >= this.start && index < this.end ? entry : undefined
  }

  /** The entries of the whole within `reach` of either bound, each once. */
  private nearBounds(reach: number): Entry<Row, Id>[] {
    const { whole, start, end } = this
    const clamp = (index: number): number => Math.min(Math.max(index, 0), whole.size)
    const firstEnd = start === 0 ? 0 : clamp(start + reach)
    return whole
      .slice(clamp(start - reach), firstEnd)
      .concat(whole.slice(Math.max(clamp(end - reach), firstEnd), clamp(end + reach)))
  }
}

export function part<Row, Id>(start: number, end: number): Operator<Row, Id, Row> {
  return step<Rows<Row, Id>, Rows<Row, Id>>((input) => new Part(input, start, end))
}
