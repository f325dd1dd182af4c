import type { Entry } from '../rows/rows.js'

/** Stands for the missing side of a left join. */
const NOBODY = {}

/** What a row is remembered by. A primitive cannot be held weakly, so its entry stands in. */
function tokenOf(entry: Entry | undefined): object {
  if (!entry) return NOBODY
  const { row } = entry
  return (typeof row === 'object' && row !== null) || typeof row === 'function' ? row : entry
}

/**
 * Remembers the joined row of each pair for as long as both live. So every version that has the
 * pair gives the same object, and none has to store it.
 */
export class Combiner<Child, Parent extends Entry | undefined, Out, Id> {
  private readonly byParent = new WeakMap<object, WeakMap<object, Entry<Out, Id>>>()

  constructor(private readonly combine: (child: Child, parent: Parent) => Out) {}

  /** The joined row, under the child's id, in the place that `key` and `base` make. */
  join(
    child: Entry<Child, Id>,
    parent: Parent,
    key: unknown,
    base: Entry | undefined,
  ): Entry<Out, Id> {
    const { id } = child
    const byChild = this.childrenOf(tokenOf(parent))
    const known = byChild.get(tokenOf(child))
    if (known && known.id === id && known.key === key && known.base === base) return known
    const entry = { id, row: known ? known.row : this.combine(child.row, parent), key, base }
    byChild.set(tokenOf(child), entry)
    return entry
  }

  private childrenOf(parent: object): WeakMap<object, Entry<Out, Id>> {
    const known = this.byParent.get(parent)
    if (known) return known
    const byChild = new WeakMap<object, Entry<Out, Id>>()
    this.byParent.set(parent, byChild)
    return byChild
  }
}
