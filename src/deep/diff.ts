import { ABSENT } from '../core/protocol.js'
import { align } from './compare/align.js'
import { Comparer } from './compare/comparer.js'
import { MOST_REPEATED, PairMemo } from './compare/pair-memo.js'
import { reorder } from './compare/reorder.js'
import { commonContainer, isObject } from './containers/index.js'
import { isLiteral, type Fields } from './containers/object.js'
import type { Difference, Keyed, List } from './containers/types.js'
import { checkDepth } from './errors.js'
import type { DeepChange, Path } from './types.js'

const isReordering = ({ before, after, moved }: Difference): boolean =>
  moved || before === ABSENT || after === ABSENT

/** Removals come first, so that a name in JSON is free before another key takes it. */
function removalsAndAdditions(differences: readonly Difference[], path: Path): DeepChange[] {
  const changes: DeepChange[] = []
  for (const { key, before, after } of differences) {
    if (after === ABSENT) changes.push({ type: 'removed', path: [...path, key], before })
  }
  for (const { key, before, after } of differences) {
    if (before === ABSENT) changes.push({ type: 'added', path: [...path, key], after })
  }
  return changes
}

class Differ {
  readonly changes: DeepChange[] = []
  private readonly path: unknown[] = []
  private readonly comparer = new Comparer()
  /** How many changes each pair gave. */
  private readonly counts = new PairMemo<number>()

  diff(before: unknown, after: unknown): void {
    if (isObject(before) && isObject(after) && this.diffInside(before, after)) return
    if (this.comparer.equal(before, after, this.path.length)) return
    this.changes.push({ type: 'changed', path: this.path.slice(), before, after })
  }

  /** Whether the two could be compared part by part. */
  private diffInside(before: object, after: object): boolean {
    const container = commonContainer(before, after)
    if (!container) return false
    const count = this.counts.get(before, after)
    if (count === 0 || before === after) return true
    if (count !== undefined && count > MOST_REPEATED) return false
    checkDepth(this.path.length)
    const start = this.changes.length
    const isDone =
      container.form === 'list'
        ? this.diffLists(container, before, after)
        : this.diffKeyed(container, before, after)
    if (isDone) this.counts.set(before, after, this.changes.length - start)
    return isDone
  }

  private diffAt(step: unknown, before: unknown, after: unknown): void {
    this.path.push(step)
    this.diff(before, after)
    this.path.pop()
  }

  private diffKeyed(keyed: Keyed, older: object, newer: object): boolean {
    const { changes, path } = this
    const matched = this.comparer.match(keyed, older, newer, path.length)
    if (!matched) return false
    const { differences } = matched
    if (differences.some(isReordering)) {
      const found = keyed.orderOf
        ? reorder(differences, keyed.orderOf(older), keyed.orderOf(matched.newer), path)
        : removalsAndAdditions(differences, path)
      for (const change of found) changes.push(change)
    }
    for (const { key, before, after } of differences) {
      if (before !== ABSENT && after !== ABSENT) this.diffAt(key, before, after)
    }
    return true
  }

  private diffLists(list: List, older: object, newer: object): boolean {
    const windows = list.windows(older, newer)
    if (!windows) return false
    let growth = 0
    for (const hunk of align(windows, this.comparer, this.path.length)) {
      const { before, after } = hunk
      const index = hunk.start + growth
      if (hunk.isEdit) this.diffAt(index, before[0], after[0])
      else this.changes.push({ type: 'spliced', path: this.path.slice(), index, before, after })
      growth += after.length - before.length
    }
    return true
  }
}

/**
 * The changes between two objects that have the same fields in one order, and differ in primitives
 * alone. Two rows mostly do, and the general walk takes twice as long (bench/deep).
 */
function flatChanges(older: Fields, newer: Fields): DeepChange[] | undefined {
  const names = Object.keys(newer)
  const changes: DeepChange[] = []
  let count = 0
  for (const name in older) {
    if (name !== names[count]) return undefined
    count++
    const before = older[name]
    const after = newer[name]
    if (Object.is(before, after)) continue
    if (isObject(before) && isObject(after)) return undefined
    changes.push({ type: 'changed', path: [name], before, after })
  }
  return count === names.length ? changes : undefined
}

/**
 * The changes that lead from one state to another, down to single fields. Equal contents are no
 * change. It skips what the two share: d changes cost O(d log n) in our collections, and each plain
 * object, array or native collection on their way is read whole.
 */
export function diffDeep<State>(before: State, after: State): DeepChange[] {
  const flat = isLiteral(before) && isLiteral(after) ? flatChanges(before, after) : undefined
  if (flat) return flat
  const differ = new Differ()
  differ.diff(before, after)
  return differ.changes
}
