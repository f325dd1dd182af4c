import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Ord from 'fp-ts/lib/Ord.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as S from 'fp-ts/lib/string.js'
import { describe, expect, test } from 'vitest'
import { PriorityQueue, Queue, Stack, Vector } from '../../src/fp/index.js'
import {
  classify,
  effects,
  expectSame,
  halve,
  indexed,
  isEven,
  Minus,
  settle,
  small,
  testAgainst,
} from './support.js'

const numbers = fc.array(small)
const input = fc.tuple(numbers, numbers, fc.integer({ min: -3, max: 12 }))
const sides = (M: any) => [
  ([a, b, n]: any) => [M, M.fromReadonlyArray(a), M.fromReadonlyArray(b), n],
  ([a, b, n]: any) => [RA, a, b, n],
]
/** Cases that call each named function with `args`, then with the collection. */
const using = (names: string, args: (other: any, n: number) => unknown[]) =>
  Object.fromEntries(
    names.split(' ').map((name) => [name, (F, xs, other, n) => F[name](...args(other, n))(xs)]),
  )
const byParity = Ord.contramap((n: number) => n % 2)(N.Ord)

describe.each<[string, any]>([
  ['Vector', Vector],
  ['Queue', Queue],
  ['Stack', Stack],
])('%s', (kind, M) => {
  testAgainst(input, sides(M), {
    reads: (F, xs, _, n) => [
      F.size(xs),
      F.isEmpty(xs),
      F.elem(N.Eq)(n)(xs),
      F.elem(N.Eq)(n, xs),
      F.of(n),
      F.zero(),
    ],
    ...using('some every findFirst filter partition', () => [isEven]),
    ...using('filterWithIndex partitionWithIndex', () => [indexed(isEven)]),
    ...using('map filterMap', () => [halve]),
    ...using('mapWithIndex filterMapWithIndex', () => [indexed(halve)]),
    ...using('partitionMap', () => [classify]),
    ...using('partitionMapWithIndex', () => [indexed(classify)]),
    ...using('reduce reduceRight reduceWithIndex reduceRightWithIndex', () => [0, Array.of]),
    ...using('concat concatW apFirst apSecond', (other) => [other]),
    ...using('alt altW chainFirst chain', (other) => [() => other]),
    compact: (F, xs) => [F.compact(F.map(halve)(xs)), F.separate(F.map(classify)(xs))],
    foldMap: (F, xs) => [
      F.foldMap(S.Monoid)(String)(xs),
      F.foldMapWithIndex(S.Monoid)(indexed(String))(xs),
    ],
    flatMap(F, xs, other) {
      const expand = (a: number, i: number) => F.map((b) => [a, i, b])(other)
      return [
        F.flatMap(expand)(xs),
        F.flatMap(xs, expand),
        F.chainWithIndex(expand)(xs),
        F.flatten(F.mapWithIndex(expand)(xs)),
      ]
    },
    ap: (F, xs, other) => [F.ap(other), F.flap(1)].map((f) => f(F.map((a) => (b) => a - b)(xs))),
    'do-notation': (F, xs, other) => [
      pipe(
        F.Do,
        F.bind('a', () => xs),
        F.apS('b', other),
        F.let('c', ({ a, b }) => a - b),
        F.chainFirst(({ c }) => F.guard(c > 0)),
      ),
      F.bindTo('a')(xs),
    ],
    instances: (F, xs, other) =>
      [other, F.map(Number)(xs), F.concat(other)(xs)].flatMap((ys) => [
        F.getEq(N.Eq).equals(xs, ys),
        F.getOrd(N.Ord).compare(xs, ys),
        F.getOrd(N.Ord).compare(ys, xs),
        F.getMonoid().concat(xs, ys),
      ]),
  })

  test.each(effects)('traversals under %s agree with fp-ts', (_, F, lift) =>
    fc.assert(
      fc.asyncProperty(numbers, async (values) => {
        const run = (W: any, xs: any) =>
          Promise.all(
            [
              W.traverse(F)((n) => lift(n, [n, n]))(xs),
              W.traverseWithIndex(F)((i, n) => lift(n, i))(xs),
              W.sequence(F)(W.map((n) => lift(n, n))(xs)),
              W.wither(F)((n) => lift(n, halve(n)))(xs),
              W.wilt(F)((n) => lift(n, classify(n)))(xs),
            ].map(settle),
          )
        expectSame(await run(M, M.fromReadonlyArray(values)), await run(RA, values))
      }),
      { numRuns: 30 },
    ),
  )

  test('results are of this kind, and the same object when nothing changed', () => {
    const xs = M.fromReadonlyArray([1, 2])
    expect(M.getShow(N.Show).show(M.map((n) => -n)(xs))).toBe(`${kind}{-1, -2}`)
    for (const f of [M.map(Number), M.filter(() => true), M.concat(M.empty)]) expect(f(xs)).toBe(xs)
    expect(() => M.chain(() => 1)(xs)).toThrow(/the result of f must be iterable/)
  })
})

describe('Vector alone', () => {
  testAgainst(input, sides(Vector), {
    ends: (F, xs) =>
      [F.head, F.last, F.tail, F.init, F.reverse, F.isNonEmpty, F.toArray].map((f) => f(xs)),
    ...using(
      'lookup deleteAt takeLeft takeRight dropLeft dropRight splitAt chunksOf rotate',
      (_, n) => [n],
    ),
    ...using('prepend prependW append appendW prependAll intersperse', (_, n) => [n]),
    ...using('insertAt updateAt', (_, n) => [n, 99]),
    ...using('modifyAt', (_, n) => [n, halve]),
    ...using('findIndex findLastIndex findLast exists spanLeft takeLeftWhile dropLeftWhile', () => [
      isEven,
    ]),
    ...using('findFirstMap findLastMap', () => [halve]),
    ...using('match matchLeft matchRight', () => [() => 'empty', Array.of]),
    ...using('scanLeft scanRight', () => [1, Minus.concat]),
    ...using('sort uniq', () => [byParity]),
    ...using('sortBy', () => [[byParity, Ord.reverse(N.Ord)]]),
    'fractional counts': (F, xs, _, n) =>
      ['takeLeft', 'takeRight', 'dropLeft', 'dropRight', 'rotate'].map((name) =>
        F[name](Math.abs(n) + 1.5)(xs),
      ),
    zip: (F, xs, ys) => [F.zip(ys)(xs), F.zipWith(xs, ys, Minus.concat), F.unzip(F.zip(xs, ys))],
    eithers: (F, xs) => [F.lefts, F.rights].map((f) => f(F.map(classify)(xs))),
    intercalate: (F, xs) => F.intercalate(S.Monoid)('-')(F.map(String)(xs)),
    making: (F, xs, _, n) => [
      F.makeBy(n, halve),
      F.replicate(n, 1),
      F.fromOption(halve(n)),
      F.fromEither(classify(n)),
      F.fromPredicate(isEven)(n),
      F.Unfoldable.unfold(n, (b) => (b > 0 ? O.some([b, b - 2]) : O.none)),
      F.isOutOfBound(n, xs),
      F.lookup(n, xs),
    ],
  })

  test.each(['takeLeft', 'takeRight', 'dropLeft', 'dropRight', 'splitAt', 'chunksOf', 'rotate'])(
    '%s names a count that is NaN',
    (name) => expect(() => Vector[name](NaN)(Vector.of(1))).toThrow(/^(count|size) must be/),
  )

  test('an index that is no integer gives none, and undefined is an element', () => {
    const xs = Vector.fromArray([undefined, undefined])
    for (const i of [0.5, NaN, Infinity]) {
      expect(
        [Vector.lookup(i), Vector.deleteAt(i), Vector.insertAt(i, undefined)].map((f) => f(xs)),
      ).toEqual([O.none, O.none, O.none])
    }
    expect(Vector.head(xs)).toEqual(O.some(undefined))
  })
})

test('queues and stacks give their next element and the rest', () => {
  expectSame(pipe(Queue.of(1), Queue.enqueue(2), Queue.dequeue), O.some([1, [2]]))
  expectSame(pipe(Stack.of(1), Stack.push(2), Stack.pop), O.some([2, [1]]))
  expectSame(
    pipe(PriorityQueue.singleton(2), PriorityQueue.push(1), PriorityQueue.pop),
    O.some([1, [2]]),
  )
  expect([
    Queue.dequeue(Queue.empty),
    Stack.pop(Stack.empty),
    PriorityQueue.pop(PriorityQueue.empty),
    Queue.peek(Queue.empty),
  ]).toEqual(Array(4).fill(O.none))
  expect(Stack.peek(Stack.of(undefined))).toEqual(O.some(undefined))
})

describe('PriorityQueue', () => {
  const sort = RA.sort(byParity)
  const sorted = {
    ...RA,
    merge: (second) => (first) => sort([...first, ...second]),
    map:
      (f, order = byParity) =>
      (xs) =>
        RA.sort(order)(xs.map((x) => f(x))),
    getMonoid: () => ({ empty: [], concat: (a, b) => sort([...a, ...b]) }),
  }
  const queueOf = (values: number[]) => PriorityQueue.fromReadonlyArray(values, byParity)
  testAgainst(
    input,
    [([a, b]) => [PriorityQueue, queueOf(a), queueOf(b)], ([a, b]) => [sorted, sort(a), sort(b)]],
    {
      ...using('filter partition some every findFirst', () => [(n) => n > 4]),
      ...using('reduce reduceRight', () => [0, Array.of]),
      ...using('merge', (other) => [other]),
      map: (F, xs) => [F.map((n) => n + 1)(xs), F.map((n) => n + 1, N.Ord)(xs)],
      getMonoid: (F, xs, ys) => RA.foldMap<any>(F.getMonoid())((x) => x)([xs, ys]),
    },
  )
})
