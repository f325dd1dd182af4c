// Effects are joined as a balanced tree, which the applicative laws allow. The depth is then
// logarithmic even where running an effect recurses, as in `IO` and `State`. Partial results are
// pairs that nothing writes to, so branches and repeated runs cannot disturb each other.

import { fromOption, identity, ignoreKey, type Indexed, type Unary } from './basics.js'
import { collect, type Source, type Stage } from './folds.js'
import type { Option } from './fp-ts.js'
import { replaceValues } from './rebuild.js'
import { split } from './transforms.js'

/** An `Applicative` of any kind. */
export interface Effects {
  of(value: unknown): unknown
  map(effect: unknown, f: Unary): unknown
  ap(functions: unknown, effect: unknown): unknown
}

const pair: Unary = (left) => (right: unknown) => [left, right]

function join(F: Effects, effects: unknown[], start: number, count: number): unknown {
  if (count === 1) return effects[start]
  const half = count >> 1
  const left = join(F, effects, start, half)
  return F.ap(F.map(left, pair), join(F, effects, start + half, count - half))
}

/** Undoes `join`. The count alone tells a pair from a result. */
function flatten(tree: unknown, count: number, results: unknown[]): unknown[] {
  if (count === 1) return (results.push(tree), results)
  const half = count >> 1
  flatten((tree as unknown[])[0], half, results)
  return flatten((tree as unknown[])[1], count - half, results)
}

const traverseThen =
  (F: Effects, f: Indexed, finish: (source: Source, results: unknown[]) => unknown) =>
  (source: Source) => {
    const { size } = source
    if (size === 0) return F.of(finish(source, []))
    const joined = join(F, collect(f)(source), 0, size)
    return F.map(joined, (tree) => finish(source, flatten(tree, size, [])))
  }

export const traverseWithIndex =
  (F: Effects) =>
  (f: Indexed): Stage<unknown> =>
    traverseThen(F, f, replaceValues)

export const traverse =
  (F: Effects) =>
  (f: Unary): Stage<unknown> =>
    traverseWithIndex(F)(ignoreKey(f))

export const sequence = (F: Effects): Stage<unknown> => traverse(F)(identity)

export const wither =
  (F: Effects) =>
  (f: Unary): Stage<unknown> =>
    traverseThen(F, ignoreKey(f), (source, options) =>
      replaceValues(source, (options as Option<unknown>[]).map(fromOption)),
    )

export const wilt =
  (F: Effects) =>
  (f: Unary): Stage<unknown> =>
    traverseThen(F, ignoreKey(f), split)
