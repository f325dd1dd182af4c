import { checkKnownOptions, checkOptionalFunction, refuse } from '../core/checks.js'
import { defaultEquals } from '../core/hash.js'
import type { MapChange } from '../core/map.js'
import { ABSENT, familyOf } from '../core/protocol.js'
import type { PersistentSet } from '../core/set.js'
import type { Diffable, KeyOf, ValueOf } from './diffable.js'
import { descriptionOf, isBuilder } from './kinds.js'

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

/** The options of `merge3`. */
export interface MergeOptions<K, V> {
  /** Gives the value for a conflict, or `ABSENT` for no entry. By default ours stays. */
  readonly resolve?: (conflict: Conflict<K, V>) => V | typeof ABSENT
  /** Whether two values are the same, such as a row and its loaded copy. */
  readonly equals?: (a: V, b: V) => boolean
}

type Change = MapChange<unknown, unknown>
type Options = MergeOptions<unknown, unknown>

interface Side {
  get(key: unknown, fallback: unknown): unknown
  adopt(other: Side): Side
  diff(newer: Side): Iterable<Change>
  patch(changes: Iterable<Change>): Side
}

function checkSides(sides: Record<'ours' | 'base' | 'theirs', unknown>): void {
  for (const [name, side] of Object.entries(sides)) {
    const shape = descriptionOf(side)?.shape
    if ((shape !== 'map' && shape !== 'set' && shape !== 'table') || isBuilder(side)) {
      refuse(name, 'a persistent map, set or table', side)
    }
    if (familyOf(side) !== familyOf(sides.ours))
      refuse(name, `a ${familyOf(sides.ours)}, as ours is`, side)
  }
}

function readOptions(given: Options | Options['resolve']): Options {
  if (typeof given !== 'object' || given === null) {
    return { resolve: checkOptionalFunction('resolve', given) }
  }
  const { resolve, equals } = checkKnownOptions(given, ['resolve', 'equals'])
  return {
    resolve: checkOptionalFunction('resolve', resolve),
    equals: checkOptionalFunction('equals', equals),
  }
}

/**
 * Merges two lines of edits from one `base`: it applies to `ours` what `theirs` changed. Where both
 * changed a key to different values, ours stays, unless `resolve` gives a value or `ABSENT`. Values
 * compare by `equals`, or else by the default equality. Rows that would clash in a unique index are
 * a `KeyExistsError`. O(d log n) for d edits of theirs.
 */
export function merge3<Merged extends Diffable<unknown, unknown>>(
  base: Merged,
  ours: Merged,
  theirs: Merged,
  resolve?: (conflict: Conflict<KeyOf<Merged>, ValueOf<Merged>>) => ValueOf<Merged> | typeof ABSENT,
): Merge<Merged, KeyOf<Merged>, ValueOf<Merged>>
/** The same, with options. */
export function merge3<Merged extends Diffable<unknown, unknown>>(
  base: Merged,
  ours: Merged,
  theirs: Merged,
  options: MergeOptions<KeyOf<Merged>, ValueOf<Merged>>,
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
  options?: Options | Options['resolve'],
): Merge<unknown, unknown, unknown> {
  checkSides({ ours, base, theirs })
  const { resolve, equals } = readOptions(options)
  const same = (a: unknown, b: unknown): boolean =>
    equals && a !== ABSENT && b !== ABSENT ? Object.is(a, b) || equals(a, b) : defaultEquals(a, b)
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
    // A copy of an untouched value must not take the place of ours.
    if (equals && same(after, before)) continue
    if (!same(our, before)) {
      if (same(after, our) || same(after, before)) continue
      const conflict = { key, base: before, ours: our, theirs: after }
      conflicts.push(conflict)
      after = resolve ? resolve(conflict) : our
    }
    changes.push(
      after === ABSENT ? { type: 'removed', key, before } : { type: 'added', key, after },
    )
  }
  return { merged: mine.patch(changes), conflicts }
}
