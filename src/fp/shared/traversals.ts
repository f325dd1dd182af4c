// Effects are joined as a balanced tree, which the applicative laws allow. The depth is then
// logarithmic even where running an effect recurses, as in `IO` and `State`. Partial results are
// pairs that nothing writes to, so branches and repeated runs cannot disturb each other.

import { fromOption, identity } from './basics.js'
import type { Applicative, Either, HKT, Option } from './fp-ts.js'
import type { KeyOf, Name, Of, Rebuildable } from './kinds.js'
import { split, type Sides } from './transforms.js'

/** A pair never leaves this file, so no result of a user's can be taken for one. */
class Pair<B> {
  constructor(
    readonly left: Tree<B>,
    readonly right: Tree<B>,
  ) {}
}

type Tree<B> = B | Pair<B>

const pair =
  <B>(left: Tree<B>) =>
  (right: Tree<B>): Tree<B> =>
    new Pair<B>(left, right)

function join<G, B>(
  G: Applicative<G>,
  effects: HKT<G, B>[],
  start: number,
  count: number,
): HKT<G, Tree<B>> {
  if (count === 1) return effects[start]
  const half = count >> 1
  const left = join(G, effects, start, half)
  return G.ap(G.map(left, pair<B>), join(G, effects, start + half, count - half))
}

function flattenInto<B>(results: B[], tree: Tree<B>): void {
  if (tree instanceof Pair) {
    flattenInto(results, tree.left)
    flattenInto(results, tree.right)
  } else {
    results.push(tree)
  }
}

/** One effect that runs `effects` in order, and gives `finish` of their results. */
function gather<G, B, Result>(
  G: Applicative<G>,
  effects: HKT<G, B>[],
  finish: (results: B[]) => Result,
): HKT<G, Result> {
  if (effects.length === 0) return G.of(finish([]))
  return G.map(join(G, effects, 0, effects.length), (tree) => {
    const results: B[] = []
    flattenInto(results, tree)
    return finish(results)
  })
}

export const traverseWithIndex =
  <F extends Name>(kind: Rebuildable<F>) =>
  <G>(G: Applicative<G>) =>
  <K, A, B>(f: (key: KeyOf<F, K>, a: A) => HKT<G, B>) =>
  (fa: Of<F, K, A>): HKT<G, Of<F, K, B>> =>
    gather(G, kind.collect<K, A, HKT<G, B>>(fa, f), (results) =>
      kind.replaceValues<K, A, B>(fa, results),
    )

export const traverse =
  <F extends Name>(kind: Rebuildable<F>) =>
  <G>(G: Applicative<G>) =>
  <A, B>(f: (a: A) => HKT<G, B>) =>
  <K>(fa: Of<F, K, A>): HKT<G, Of<F, K, B>> =>
    traverseWithIndex(kind)(G)<K, A, B>((_key, a) => f(a))(fa)

export const sequence =
  <F extends Name>(kind: Rebuildable<F>) =>
  <G>(G: Applicative<G>) =>
  <K, A>(fa: Of<F, K, HKT<G, A>>): HKT<G, Of<F, K, A>> =>
    traverse(kind)(G)<HKT<G, A>, A>(identity)<K>(fa)

export const wither =
  <F extends Name>(kind: Rebuildable<F>) =>
  <G>(G: Applicative<G>) =>
  <A, B>(f: (a: A) => HKT<G, Option<B>>) =>
  <K>(fa: Of<F, K, A>): HKT<G, Of<F, K, B>> => {
    const effects = kind.collect(fa, (_key: KeyOf<F, K>, a: A) => f(a))
    return gather(G, effects, (options) => kind.replaceValues<K, A, B>(fa, options.map(fromOption)))
  }

export const wilt =
  <F extends Name>(kind: Rebuildable<F>) =>
  <G>(G: Applicative<G>) =>
  <A, L, R>(f: (a: A) => HKT<G, Either<L, R>>) =>
  <K>(fa: Of<F, K, A>): HKT<G, Sides<F, K, L, R>> => {
    const effects = kind.collect(fa, (_key: KeyOf<F, K>, a: A) => f(a))
    return gather(G, effects, (eithers) => split<F, K, A, L, R>(kind, fa, eithers))
  }
