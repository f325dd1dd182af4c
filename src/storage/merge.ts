import { isPlainObject } from '../core/built-ins.js'
import { keepingInsertions } from '../deep/history.js'
import { merge3Deep, rebase, type Path, type ResolveDeep } from '../deep/index.js'
import { UndoHistory } from '../state/index.js'
import type { Journal } from './types.js'

type Sides = readonly [base: unknown, ours: unknown, theirs: unknown]

interface Rules {
  readonly resolve: ResolveDeep
  /** Whether the steps on both sides are one writer's, so that a history may be taken whole. */
  readonly isOneWriter: boolean
}

/** Where a journal keeps its option `resolve`, for the bindings of any copy of the library. */
export const RESOLVE = /* @__PURE__ */ Symbol.for('perdure.journal.resolve')

const laterWins: ResolveDeep = ({ ours }) => ours

/**
 * Merges the histories that plain objects lead to, and puts each result on all three sides. Each
 * writer keeps its own steps, so only the presents are merged, even where ours is the base.
 */
function settleHistories(sides: Sides, path: Path, rules: Rules): Sides {
  const [base, ours, theirs] = sides
  if (Object.is(base, theirs) || (rules.isOneWriter && Object.is(base, ours))) return sides
  if (UndoHistory.is(base) && UndoHistory.is(ours) && UndoHistory.is(theirs)) {
    const presents = [base.present, ours.present, theirs.present] as const
    const history = rebase(ours, mergeAt(presents, [...path, 'present'], rules))
    return [history, history, history]
  }
  if (!isPlainObject(base) || !isPlainObject(ours) || !isPlainObject(theirs)) return sides
  let objects = [base, ours, theirs]
  for (const name of Object.keys(theirs)) {
    if (Object.is(base[name], theirs[name])) continue
    const fields = [base[name], ours[name], theirs[name]] as const
    const settled = settleHistories(fields, [...path, name], rules)
    objects = objects.map((object, side) =>
      Object.is(settled[side], fields[side]) ? object : { ...object, [name]: settled[side] },
    )
  }
  return [objects[0], objects[1], objects[2]]
}

function mergeAt(sides: Sides, path: Path, rules: Rules): unknown {
  const [base, ours, theirs] = settleHistories(sides, path, rules)
  const decide: ResolveDeep = (conflict) =>
    rules.resolve({ ...conflict, path: [...path, ...conflict.path] })
  return merge3Deep(base, ours, theirs, decide).merged
}

/** Our state, with the changes that another writer made to `base`. */
export function mergeWriters(
  base: unknown,
  ours: unknown,
  theirs: unknown,
  resolve: ResolveDeep = laterWins,
): unknown {
  return mergeAt([base, ours, theirs], [], {
    resolve: keepingInsertions(resolve),
    isOneWriter: false,
  })
}

/** A store's state, with the changes that its journal has had since `base`. */
export function mergeWithJournal(base: unknown, ours: unknown, journal: Journal<unknown>): unknown {
  if (Object.is(journal.state, base)) return ours
  const resolve = keepingInsertions(Reflect.get(journal, RESOLVE) ?? laterWins)
  return mergeAt([base, ours, journal.state], [], { resolve, isOneWriter: true })
}
