import { inspect } from 'node:util'
import { describe, expect, test } from 'vitest'
import * as perdure from '../../../src/index.js'
import { diffSequences, patchSequence } from '../../../src/collections/sequence/changes.js'
import { checkInvariants } from '../../../src/testing/index.js'

const { HashMap, Stack, Vector } = perdure
const range = (count: number) => Array.from({ length: count }, (_, i) => i)

const KINDS = [
  ['Vector', 'push', 'pop'],
  ['Vector', 'unshift', 'shift'],
  ['Deque', 'pushBack', 'popFront'],
  ['Queue', 'enqueue', 'dequeue'],
  ['RingBuffer', 'enqueue', 'dequeue'],
  ['Stack', 'push', 'pop'],
  ['ArrayStack', 'push', 'pop'],
  ['LinkedList', 'pushFront', 'popFront'],
]

function deepFreeze(value: any) {
  if (Object(value) !== value || Object.isFrozen(value)) return value
  for (const key of Reflect.ownKeys(Object.freeze(value))) deepFreeze(value[key])
  return value
}

describe.each(KINDS)('%s, with %s and %s', (kind, add, remove) => {
  const factory = (perdure as any)[kind]
  const options = { capacity: 2_000_000 }
  const from = (values: Iterable<unknown>) => factory.from(values, options)

  test.each([0, 1, 31, 32, 33, 64, 65, 1_023, 1_024, 1_025, 1_056, 1_057, 32_801])(
    'holds %i elements, and comes back from JSON',
    (size) => {
      const made = from(range(size))
      checkInvariants(made)
      expect(`${[...made]}`).toBe(`${range(size)}`)
      const edited = made[add](-1)[add](-2)[remove]()
      expect(from(JSON.parse(JSON.stringify(edited))).equals(edited)).toBe(true)
    },
  )

  test('a million elements overflow no stack', () => {
    const big = from(range(1_000_000))
    expect(big.map((n: number) => n + 1).reduce((sum: number, n: number) => sum + n)).toBe(
      500_000_500_000,
    )
  })

  test('knows its kind, and prints its contents', () => {
    const made = factory.of(1, 'a')
    expect([made, made.transient(), [1], null].map(factory.is)).toEqual([true, false, false, false])
    expect(`${made}`).toBe(`${kind}{1, "a"}`)
    expect(inspect(made.transient())).toBe(`${kind}Builder{1, 'a'}`)
    expect(`${from(range(103))}`).toMatch(/ 99, \.\.\. 3 more}$/)
  })

  test('a write that changes nothing gives the same object', () => {
    const empty = factory.empty(options)
    const made = from([...range(100), NaN])
    expect(empty[remove]()).toBe(empty)
    expect(empty.clear()).toBe(empty)
    expect(empty.withMutations((builder: any) => builder[remove]())).toBe(empty)
    expect(made.map((value: number) => value)).toBe(made)
    expect(made.filter(() => true)).toBe(made)
    expect(made.withMutations(() => {})).toBe(made)
  })

  test('results keep the kind', () => {
    const made = from([1, 2])
    const results = [made.clear(), made.map(String), made.filter(() => false), made[remove]()]
    expect(results.every(factory.is)).toBe(true)
  })

  test('equals any sequence of equal elements, and can be a key', () => {
    const made = from([NaN, 0, Vector.of(1)])
    const same = Vector.of<unknown>(NaN, -0, Vector.of(1))
    expect(HashMap.from([[made, 'found']]).get(same)).toBe('found')
    expect([same.pop(), same.reverse(), [...same], null].some((x) => made.equals(x))).toBe(false)
  })

  test('equals finds a difference at any index, in any kind', () => {
    const made = from(range(70))[add](-1)[remove]()
    for (let at = 0; at <= 70; at++) {
      const other = made.map((n: number, index: number) => (index === at ? -2 : n))
      const rivals = [other, other.transient(), Vector.from([...other]), Stack.from(other)]
      expect(rivals.map((rival) => made.equals(rival))).toEqual(Array(4).fill(at === 70))
    }
  })

  test('searches by the default equality', () => {
    const made = from([1, NaN, undefined, Vector.of(1)])
    expect([NaN, undefined, Vector.of(1), 2].map((x) => made.indexOf(x))).toEqual([1, 2, 3, -1])
    expect([made.includes(undefined), made.includes(null)]).toEqual([true, false])
  })

  test('keeps no array that the caller has, and does not flatten those it holds', () => {
    const source = range(32).map((n) => [n])
    const made = from(source)
    source.fill([])
    made.toArray().fill([])
    expect([...made]).toEqual(range(32).map((n) => [n]))
  })

  test('pushes onto one version do not see each other', () => {
    const base = from([1, 2])[add](3)
    const branches = ['a', 'b', 'c'].map((value) => base[add](value))
    const built = base.transient()[add]('d').persistent()
    const strings = [...branches, built, base].map((s) => s.find((x: unknown) => x! > '9'))
    expect(strings).toEqual(['a', 'b', 'c', 'd', undefined])
  })

  test('works when frozen to the last node', () => {
    const frozen = deepFreeze(from(range(70))[add]('a'))
    const expected = from(range(70))[add]('a')[add]('b')
    expect(frozen[add]('b').equals(expected)).toBe(true)
    expect(frozen.withMutations((b: any) => b[add]('b')).hashCode()).toBe(expected.hashCode())
  })

  test("a builder's iterator sees the contents as they were", () => {
    const builder = from(range(50)).transient()
    builder[remove]()
    const before = builder.toArray()
    const seen = []
    for (const value of builder) {
      seen.push(value)
      builder[remove]()
      builder[add]('new')
    }
    expect(seen).toEqual(before)
  })

  test('bad arguments are named', () => {
    expect(() => from(5 as any)).toThrow('values must be iterable, got 5')
    expect(() => from([]).map(1)).toThrow('transform must be a function')
    expect(() => from([]).filter()).toThrow('test must be a function')
  })

  test('the changes between near versions are small, and must fit to be applied', () => {
    const older = from(range(20_000))
    const newer = older[remove]()[remove]()[add]('new')
    const changes = diffSequences(older, newer)
    expect(changes.flatMap(({ inserted }) => inserted)).toEqual(['new'])
    expect(patchSequence(older, changes).equals(newer)).toBe(true)
    const tooMany = [{ index: 1, removed: 20_000, inserted: [] }]
    expect(() => patchSequence(older, tooMany)).toThrow('removed must be at most 19999')
  })
})
