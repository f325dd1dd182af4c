import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  byKey,
  HashSet,
  reversed,
  seq,
  SortedMap,
  SortedSet,
  structural,
  Vector,
} from '../../../src/index.js'

function* naturals() {
  for (let n = 0; ; n++) yield n
}

/** A source that can run again, and counts its reads and its open iterators. */
function watched(values: Iterable<any>) {
  const source = {
    reads: 0,
    open: 0,
    [Symbol.iterator]() {
      const inner = values[Symbol.iterator]()
      source.open++
      return {
        next() {
          const result = inner.next()
          if (result.done) source.open--
          else source.reads++
          return result
        },
        return: () => (source.open--, { done: true as const, value: undefined }),
      }
    },
  }
  return source
}

const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0)
const fail = () => {
  throw new Error('boom')
}

describe('against arrays', () => {
  const numbers = fc.array(fc.nat(9), { maxLength: 8 })
  const below = (n: number) => (x: number, i: number) => x + i < 2 * n
  const cut = (xs: number[], n: number) => [...xs, Infinity].findIndex((x, i) => !below(n)(x, i))
  // Each step on a seq, then on an array. `watch` makes a source whose closing is checked.
  const steps: Record<string, (n: number, ys: number[], watch: any) => ((xs: any) => any)[]> = {
    map: (n) => Array(2).fill((xs) => xs.map((x, i) => (x + i * n) % 10)),
    filter: (n) => Array(2).fill((xs) => xs.filter((x, i) => (x + i) % (n + 2) > 0)),
    flatMap: (n, ys, watch) => [
      (s) =>
        s.flatMap((x, i) =>
          seq(watch(ys))
            .take(x % 3)
            .concat([i + n]),
        ),
      (xs) => xs.flatMap((x, i) => [...ys.slice(0, x % 3), i + n]),
    ],
    take: (n) => [(s) => s.take(n), (xs) => xs.slice(0, n)],
    drop: (n) => [(s) => s.drop(n), (xs) => xs.slice(n)],
    takeWhile: (n) => [(s) => s.takeWhile(below(n)), (xs) => xs.slice(0, cut(xs, n))],
    dropWhile: (n) => [(s) => s.dropWhile(below(n)), (xs) => xs.slice(cut(xs, n))],
    zip: (_, ys, watch) => [
      (s) => s.zip(watch(ys)).map(sum),
      (xs) => xs.slice(0, ys.length).map((x, i) => x + ys[i]),
    ],
    chunk: (n) => [
      (s) => s.chunk(n + 1).map(sum),
      (xs) => xs.flatMap((_, i) => (i % (n + 1) ? [] : [sum(xs.slice(i, i + n + 1))])),
    ],
    scan: (n) => [
      (s) => s.scan((total, x) => total + x, n),
      (xs) => xs.map((_, i) => n + sum(xs.slice(0, i + 1))),
    ],
    distinct: () => [(s) => s.distinct(), (xs) => [...new Set(xs)]],
    concat: (n, ys, watch) => [(s) => s.concat(watch(ys), [n]), (xs) => [...xs, ...ys, n]],
    prefix: (_, ys) => [(s) => seq(ys).concat(s), (xs) => [...ys, ...xs]],
  }
  const plans = fc.array(fc.tuple(fc.constantFrom(...Object.keys(steps)), fc.nat(6), numbers))

  test('any pipeline agrees on every run, and leaves no source open', () => {
    const property = fc.property(
      numbers,
      fc.boolean(),
      plans,
      fc.nat(9),
      (start, plain, plan, n) => {
        const sources: { open: number }[] = []
        const watch = (values: number[]) => (sources[sources.length] = watched(values))
        let lazy = seq<number>(plain ? start : watch(start))
        let model = start
        for (const [name, count, others] of plan) {
          const [onSeq, onArray] = steps[name](count, others, watch)
          lazy = onSeq(lazy)
          model = onArray(model)
        }
        expect(lazy.toArray()).toEqual(model)
        expect([...lazy]).toEqual(model)
        const [first, second] = lazy
        expect([first, second, lazy.first()]).toEqual([model[0], model[1], model[0]])
        const test = (x: number, i: number) => x + i > n
        expect([lazy.find(test), lazy.some(test), lazy.every(test), lazy.count(test)]).toEqual([
          model.find(test),
          model.some(test),
          model.every(test),
          model.filter(test).length,
        ])
        const step = (total: number, x: number, i: number) => total + x * i
        expect(lazy.reduce(step, 1)).toBe(model.reduce(step, 1))
        if (model.length > 0) {
          expect(lazy.reduce(step)).toBe(model.reduce(step))
          expect([lazy.min(), lazy.max()]).toEqual([Math.min(...model), Math.max(...model)])
          expect(() => lazy.map(fail).toArray()).toThrow('boom')
          expect(() => lazy.forEach(fail)).toThrow('boom')
        }
        expect(sources.filter((source) => source.open !== 0)).toEqual([])
      },
    )
    fc.assert(property, { numRuns: 600 })
  })
})

describe('laziness', () => {
  test('nothing is read before a result, nor past what it needs', () => {
    const source = watched(seq(naturals))
    const lazy = seq(source)
      .filter((n) => n % 2)
      .take(3)
    expect(seq(source).take(0).toArray()).toEqual([])
    expect(source.reads).toBe(0)
    expect(lazy.toArray()).toEqual([1, 3, 5])
    expect(source).toMatchObject({ reads: 6, open: 0 })
  })

  test('every step works on endless sources', () => {
    const endless = seq(naturals)
    const lazy = endless
      .flatMap(() => endless)
      .drop(1)
      .dropWhile((n) => n < 2)
      .distinct()
      .scan((total, n) => total + n, 0)
      .concat(endless)
      .zip(endless)
      .chunk(2)
    expect(lazy.first()).toEqual([
      [2, 0],
      [5, 1],
    ])
  })

  test('two runs at once keep apart', () => {
    const lazy = seq([1, 1, 2, 3])
      .distinct()
      .scan((a, b) => a + b, 0)
    expect(lazy.zip(lazy).toArray()).toEqual([
      [1, 1],
      [3, 3],
      [6, 6],
    ])
  })

  test('a bare iterator feeds one run, and a second gets an error', () => {
    const lazy = seq(naturals()).take(2)
    expect(lazy.toArray()).toEqual([0, 1])
    expect(() => lazy.toArray()).toThrow(/source is an iterator that an earlier run has used/)
  })

  test('zip and concat take a function that makes their iterator for each run', () => {
    const lazy = seq([7]).concat(naturals).zip(naturals).take(2).map(String)
    expect([...lazy, ...lazy]).toEqual(['7,0', '0,1', '7,0', '0,1'])
  })

  test('a source that throws is not closed, as in a for…of, but the others are', () => {
    const outer = watched([1])
    const failing = watched({ [Symbol.iterator]: () => ({ next: fail }) })
    expect(() => seq(outer).zip(failing).toArray()).toThrow('boom')
    expect([outer.open, failing.open]).toEqual([0, 1])
  })

  test("a callback's error outranks one from closing, and the other sources still close", () => {
    const outer = watched([1])
    const stubborn = {
      [Symbol.iterator]: () => ({ next: () => ({ value: 1 }), return: () => JSON.parse('') }),
    }
    const lazy = seq(outer).flatMap(() => stubborn)
    expect(() => lazy.map(fail).toArray()).toThrow('boom')
    expect(() => lazy.first()).toThrow(SyntaxError)
    expect(outer.open).toBe(0)
  })
})

test.each<[string, (lazy: any, i: number) => unknown, number]>([
  ['concat', (lazy, i) => lazy.concat([i]), 20_001],
  ['concat at the front', (lazy, i) => seq([i]).concat(lazy), 20_001],
  ['map', (lazy) => lazy.map((n) => n + 1), 1],
  ['flatMap', (lazy) => lazy.flatMap((n) => [n]), 1],
  ['seq', (lazy) => seq(lazy).take(5), 1],
])('20,000 chained calls of %s do not overflow the stack', (_, extend, count) => {
  let lazy: any = seq([0])
  for (let i = 0; i < 20_000; i++) lazy = extend(lazy, i)
  expect([lazy.count(), [...lazy].length]).toEqual([count, count])
})

describe('results', () => {
  test('into fills any factory, with its options', () => {
    const lazy = seq([2, 1, 2])
    expect(lazy.into(HashSet).size).toBe(2)
    expect(lazy.into(Vector).toArray()).toEqual([2, 1, 2])
    expect(lazy.into(Array)).toEqual([2, 1, 2])
    expect(lazy.into(SortedSet, { compare: reversed() }).toArray()).toEqual([2, 1])
    expect(lazy.zip('abc').into(SortedMap).toString()).toBe('SortedMap{1 => "b", 2 => "c"}')
  })

  test('groupBy and distinct keep first appearances, under any equality', () => {
    const words = seq(['to', 'a', 'be', 'the'])
    expect(words.groupBy((word) => word.length).toString()).toBe(
      'OrderedMap{2 => Vector{"to", "be"}, 1 => Vector{"a"}, 3 => Vector{"the"}}',
    )
    expect(words.groupBy((word) => [word[0]], { equality: structural }).get(['t'])?.size).toBe(2)
    expect(words.distinct((word) => word.length).toArray()).toEqual(['to', 'a', 'the'])
    expect(words.distinct({ equality: byKey((word: string) => word[0]) }).count()).toBe(3)
    expect(words.distinct((word) => [word[0]], { equality: structural }).count()).toBe(3)
  })

  test('undefined is a value, and an empty seq has no least', () => {
    expect([...seq([undefined, 1]).zip([undefined])]).toEqual([[undefined, undefined]])
    expect(seq([]).min()).toBeUndefined()
    expect(seq(['bb', 'a', 'cc']).max((a, b) => a.length - b.length)).toBe('bb')
  })
})

test.each<[RegExp, (lazy: any) => unknown]>([
  [/source must be iterable/, () => seq(1 as any)],
  [/the result of source must be iterable/, () => seq((() => 1) as any).count()],
  [/transform must be a function/, (lazy) => lazy.map()],
  [/the result of transform must be iterable/, (lazy) => lazy.flatMap((n) => n).count()],
  [/count must be at least 0/, (lazy) => lazy.take(-1)],
  [/count must be an integer/, (lazy) => lazy.drop(NaN)],
  [/size must be at least 1/, (lazy) => lazy.chunk(0)],
  [/initial must be given, got/, (lazy) => lazy.scan(Math.max)],
  [/other must be iterable/, (lazy) => lazy.concat(null)],
  [/factory must be an object with from/, (lazy) => lazy.into(Set)],
  [/initial must be given when empty/, (lazy) => lazy.take(0).reduce(Math.max)],
])('bad input: %s', (message, misuse) => {
  expect(() => misuse(seq([1]))).toThrow(message)
})

test.each([8191, 8192, 8193, 20_000])('toArray keeps %i arrays in order, and whole', (length) => {
  const pairs = Array.from({ length }, (_, i) => [i, i])
  expect(seq(pairs).toArray()).toEqual(pairs)
})
