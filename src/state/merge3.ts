import { checkOptionalFunction, refuse } from '../core/checks.js'
import { defaultEquals } from '../core/hash.js'
import type { MapChange } from '../core/map.js'
import { ABSENT, familyOf, kindOf } from '../core/protocol.js'
import type { PersistentSet } from '../core/set.js'
import type { Diffable, KeyOf, ValueOf } from './diffable.js'

/** A key that both sides changed, to different ends. `ABSENT` stands for no entry. */
export interface Conflict<K, V> {
  readonly key: K
  readonly base: V | typeof ABSENT
  readonly ours: V | typeof ABSENT
  readonly theirs: V | typeof ABSENT
}

/** What `merge3` gives. */
export interface Merge<Merged, K, V> {
  readonly merged: Merged
  /** Every conflict, including those that `resolve` decided. */
  readonly conflicts: Conflict<K, V>[]
}

type Change = MapChange<unknown, unknown>
type Resolve = (conflict: Conflict<unknown, unknown>) => unknown

interface Side {
  get(key: unknown, fallback: unknown): unknown
  adopt(other: Side): Side
  diff(newer: Side): Iterable<Change>
  patch(changes: Iterable<Change>): Side
}

function checkSides(sides: Record<'ours' | 'base' | 'theirs', unknown>): void {
  for (const [name, side] of Object.entries(sides)) {
    const family = familyOf(side)
    if (!/^(map|set|Table)$/.test(family ?? '') || kindOf(side)!.endsWith('Builder')) {
      refuse(name, 'a persistent map, set or table', side)
    }
    if (family !== familyOf(sides.ours)) refuse(name, `a ${familyOf(sides.ours)}, as ours is`, side)
  }
}

/**
 * Merges two lines of edits from one `base`: it applies to `ours` what `theirs` changed. Where both
 * changed a key to different values, ours stays, unless `resolve` gives a value or `ABSENT`. Values
 * compare by the default equality. Rows that would clash in a unique index are a `KeyExistsError`.
 * O(d log n) for d edits of theirs.
 */
export function merge3<Merged extends Diffable<unknown, unknown>>(
  base: Merged,
  ours: Merged,
  theirs: Merged,
  resolve?: (conflict: Conflict<KeyOf<Merged>, ValueOf<Merged>>) => ValueOf<Merged> | typeof ABSENT,
): Merge<Merged, KeyOf<Merged>, ValueOf<Merged>>
/** Merges two lines of edits to a set. These never conflict. O(d log n) for d edits of theirs. */
export function merge3<Merged extends PersistentSet<unknown>>(
  base: Merged,
  ours: Merged,
  theirs: Merged,
): Merge<Merged, never, never>
export function merge3(
  base: unknown,
  ours: unknown,
  theirs: unknown,
  resolve?: (conflict: never) => unknown,
): Merge<unknown, unknown, unknown> {
  checkSides({ ours, base, theirs })
  const decide = checkOptionalFunction('resolve', resolve as Resolve | undefined)
  const mine = ours as Side
  const edits = mine.adopt(base as Side).diff(mine.adopt(theirs as Side))
  const conflicts: Conflict<unknown, unknown>[] = []
  if (familyOf(mine) === 'set') return { merged: mine.patch(edits), conflicts }

  const changes: Change[] = []
  for (const edit of edits) {
    const { key, type } = edit
    const before = type === 'added' ? ABSENT : edit.before
    const our = mine.get(key, ABSENT)
    let after = type === 'removed' ? ABSENT : edit.after
    if (!defaultEquals(our, before)) {
      if (defaultEquals(after, our) || defaultEquals(after, before)) continue
      const conflict = { key, base: before, ours: our, theirs: after }
      conflicts.push(conflict)
      after = decide ? decide(conflict) : our
    }
    changes.push(
      after === ABSENT ? { type: 'removed', key, before } : { type: 'added', key, after },
    )
  }
  return { merged: mine.patch(changes), conflicts }
}
