import { sequenceS } from 'fp-ts/lib/Apply.js'
import * as E from 'fp-ts/lib/Either.js'
import { flow, pipe } from 'fp-ts/lib/function.js'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as S from 'fp-ts/lib/string.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import type {
  HashMap,
  HashSet,
  PriorityQueue,
  Queue,
  SortedMap,
  SortedSet,
  Stack,
  Vector,
} from 'perdure'
import * as fp from 'perdure/fp'
import * as HM from 'perdure/fp/HashMap'
import * as SM from 'perdure/fp/SortedMap'
import * as V from 'perdure/fp/Vector'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
/** `typeOf(x).is<T>()` compiles only if `x` is exactly a `T`. */
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [never]): void
}

declare const counts: HashMap<string, number>
declare const modes: SortedMap<'a' | 'b', 'on' | 'off'>
declare const mixed: Vector<string | number>
declare const numbers: Vector<number>

// @ts-expect-error: the check itself can fail
typeOf(counts).is<HashMap<string, string>>()

typeOf(pipe(counts, HM.upsertAt('a', 1), HM.lookup('a'))).is<O.Option<number>>()
typeOf(pipe(HM.empty, HM.upsertAt('a', 1), HM.upsertAt('b', 2))).is<HashMap<string, number>>()
typeOf(HM.upsertAt('a', 1)(counts)).is<HashMap<string, number>>()
typeOf(HM.upsertAt<string, number>('a', 1)(counts)).is<HashMap<string, number>>()
typeOf(HM.lookup('a', counts)).is<O.Option<number>>()
typeOf(pipe(modes, SM.upsertAt('a', 'on'), SM.deleteAt('b'))).is<typeof modes>()
typeOf(pipe(modes, SM.lookup('a'))).is<O.Option<'on' | 'off'>>()
typeOf(
  pipe(
    counts,
    HM.modifyAt('a', (n) => n + 1),
  ),
).is<O.Option<HashMap<string, number>>>()
typeOf(
  pipe(
    counts,
    HM.mapWithIndex((key, n) => key.repeat(n)),
  ),
).is<HashMap<string, string>>()
typeOf(
  pipe(
    modes,
    SM.map((mode) => mode.length),
    SM.filter((n) => n > 2),
  ),
).is<SortedMap<'a' | 'b', number>>()
typeOf(pipe(counts, HM.union(N.SemigroupSum)(counts), HM.keys)).is<readonly string[]>()
typeOf(
  pipe(
    counts,
    HM.traverse(O.Applicative)((n) => O.some(n > 0)),
  ),
).is<O.Option<HashMap<string, boolean>>>()
typeOf(
  pipe(
    counts,
    HM.traverseWithIndex(TE.ApplicativePar)((key, n) => (n ? TE.right(key) : TE.left(n))),
  ),
).is<TE.TaskEither<number, HashMap<string, string>>>()
typeOf(
  pipe([['a', 1]] as [string, number][], SM.fromFoldable(N.SemigroupSum, RA.Foldable, S.Ord)),
).is<SortedMap<string, number>>()
typeOf(
  pipe(
    ['a'],
    RA.foldMap(HM.getUnionMonoid<string, number>(N.SemigroupSum))((word) => HM.singleton(word, 1)),
  ),
).is<HashMap<string, number>>()
typeOf(flow(HM.upsertAt('a', 1), HM.size)(counts)).is<number>()
export const generic = <K, A>(map: HashMap<K, A>, key: K, a: A): O.Option<A> =>
  pipe(map, HM.upsertAt(key, a), HM.lookup(key))

// @ts-expect-error: a key of another type
pipe(counts, HM.lookup(1))
// @ts-expect-error: a value of another type
pipe(counts, HM.upsertAt('a', 'b'))
// @ts-expect-error: a key outside the union
pipe(modes, SM.deleteAt('c'))
// @ts-expect-error: a map of another kind
pipe(counts, SM.size)

typeOf(pipe(mixed, V.filter(S.isString))).is<Vector<string>>()
typeOf(pipe(mixed, V.append(1), V.prepend('a'))).is<Vector<string | number>>()
typeOf(pipe(V.empty, V.append(1), V.head)).is<O.Option<number>>()
typeOf(
  pipe(
    numbers,
    V.flatMap((n, i) => V.replicate(i, `${n}`)),
    V.sort(S.Ord),
  ),
).is<Vector<string>>()
typeOf(
  pipe(
    numbers,
    V.findLastMap((n) => O.some(`${n}`)),
  ),
).is<O.Option<string>>()
typeOf(
  pipe(
    numbers,
    V.map((n) => E.right<string, number>(n)),
    V.sequence(E.Applicative),
  ),
).is<E.Either<string, Vector<number>>>()
typeOf(
  pipe(
    V.Do,
    V.bind('a', () => numbers),
    V.let('b', ({ a }) => `${a}`),
    V.map(({ a, b }) => b.length > a),
  ),
).is<Vector<boolean>>()
typeOf(sequenceS(V.Apply)({ a: numbers, b: V.of('b') })).is<Vector<{ a: number; b: string }>>()
typeOf(RA.traverse(V.Applicative)((n: number) => V.of(n))([1])).is<Vector<readonly number[]>>()
// @ts-expect-error: an element of another type
pipe(numbers, V.append('a'))

typeOf(
  pipe(
    fp.HashSet.empty,
    fp.HashSet.insert(1),
    fp.HashSet.map((n) => `${n}`),
  ),
).is<HashSet<string>>()
typeOf(pipe([1], fp.SortedSet.fromReadonlyArray, fp.SortedSet.map(String, S.Ord))).is<
  SortedSet<string>
>()
typeOf(pipe(fp.Queue.of(1), fp.Queue.enqueue(2), fp.Queue.dequeue)).is<
  O.Option<readonly [number, Queue<number>]>
>()
typeOf(
  pipe(
    fp.Stack.of(1),
    fp.Stack.map((n) => [n]),
  ),
).is<Stack<number[]>>()
typeOf(
  pipe(
    fp.PriorityQueue.singleton(1, N.Ord),
    fp.PriorityQueue.filter((n) => n > 0),
  ),
).is<PriorityQueue<number>>()
typeOf(counts).is<fp.HashMap.HashMap<string, number>>()
typeOf(SM.singleton('a', 1, S.Ord)).is<SortedMap<string, number>>()
typeOf(fp.SortedSet.singleton(1, N.Ord)).is<SortedSet<number>>()
