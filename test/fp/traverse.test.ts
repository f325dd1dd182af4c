import * as IO from 'fp-ts/lib/IO.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as State from 'fp-ts/lib/State.js'
import * as T from 'fp-ts/lib/Task.js'
import { describe, expect, test } from 'vitest'
import { HashMap, Queue, SortedMap, Stack, Vector } from '../../src/fp/index.js'

const SIZE = 100_000

describe.each(Object.entries<any>({ HashMap, SortedMap, Vector, Queue, Stack }))(
  '%s',
  (kind, M) => {
    const upTo = (size: number) =>
      M.fromReadonlyArray(RA.makeBy(size, (i) => (kind.endsWith('Map') ? [i, i] : i)))
    const valuesOf = (xs: any) => M.reduce([], (all, x) => (all.push(x), all))(xs)

    test('traverse and sequence are stack-safe, and run their effects in order', () => {
      const big = upTo(SIZE)
      const negate = (n: number) => -n
      expect(
        M.sequence(O.Applicative)(M.map((n) => O.some(-n))(big)).value.equals(M.map(negate)(big)),
      ).toBe(true)
      const [numbered, count] = M.traverse(State.Applicative)(() => (next) => [next, next + 1])(
        big,
      )(0)
      expect(count).toBe(SIZE)
      expect(valuesOf(numbered).every((n, i) => n === i)).toBe(true)
    })

    test('an effect that runs twice gives two results that share nothing mutable', () => {
      let next = 0
      const run = M.traverse(IO.Applicative)(() => () => next++)(upTo(3))
      expect([run(), run()].map(valuesOf)).toEqual([
        [0, 1, 2],
        [3, 4, 5],
      ])
    })

    test('each branch gets its own result', () => {
      const branches = M.traverse(RA.Applicative)(() => ['a', 'b'])(upTo(2))
      expect(branches.map((xs) => valuesOf(xs).join(''))).toEqual(['aa', 'ab', 'ba', 'bb'])
    })
  },
)

test('100,000 tasks in sequence run one at a time, in order', async () => {
  const log: number[] = []
  const task = (i: number) => async () => {
    log.push(i)
    await null
    return log.push(i)
  }
  const results = await Vector.traverse(T.ApplicativeSeq)(task)(Vector.makeBy(SIZE, Number))()
  expect(results.size).toBe(SIZE)
  expect(log.every((i, position) => i === position >> 1)).toBe(true)
})
