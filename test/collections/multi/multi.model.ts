import assert from 'node:assert/strict'
import fc from 'fast-check'
import {
  ABSENT,
  BiMap,
  byKey,
  HashMap,
  KeyExistsError,
  MultiMap,
  MultiSet,
} from '../../../src/index.js'
import { weakHash } from '../../nodes/champ/weak-hash.js'
import { pick } from '../../support/keyed-steps.js'
import { operation } from '../../support/model.js'
import { versionsModel, write, type Versions } from '../../support/versions.js'

/** How the small numbers of a model become keys and values, and the equality that they need. */
interface Variant {
  name: string
  wrap(n: number): any
  unwrap(item: any): number
  equality?: any
}

const itself = (n: number) => n
const variants: Variant[] = [
  { name: 'numbers', wrap: itself, unwrap: itself },
  {
    name: 'a weak hash',
    wrap: itself,
    unwrap: itself,
    equality: { hash: weakHash, equals: Object.is },
  },
  {
    name: 'byKey',
    wrap: (id) => ({ id }),
    unwrap: (row) => row.id,
    equality: byKey((row: any) => row.id),
  },
]

type Pair = [number, number]
const small = fc.nat(24)
const pair = fc.tuple(small, small)
const pairs = fc.array(pair, { maxLength: 40, size: 'max' })
const texts = (items: Iterable<unknown>) => Array.from(items, String).sort()
const same = (a: Iterable<unknown>, b: Iterable<unknown>) =>
  texts(a).join(' ') === texts(b).join(' ')

/** Every model is a list. This gives the old one if the new holds the same, as `write` expects. */
const orSame = <T>(old: T[], next: T[]) => (same(old, next) ? old : next)

/** A method that takes another version, or its bare elements. */
function algebra<T>(name: string, expected: (mine: T[], theirs: T[]) => T[]) {
  return operation(fc.tuple(pick, fc.boolean()), (world: Versions<T[]>, [i, isBare]) => {
    const [mine, theirs] = [world.current, world.version(i)]
    const model = orSame(mine.model, expected(mine.model, theirs.model))
    if (model.length > 300) return
    const real = mine.real[name](isBare ? [...theirs.real] : theirs.real)
    if (model === mine.model) assert.equal(real, mine.real)
    world.keep(real, model)
  })
}

function compare<T>(rebuild: (model: T[]) => any) {
  return operation(pick, (world: Versions<T[]>, i) => {
    const [older, newer] = [world.version(i), world.current]
    assert.equal(older.real.equals(newer.real), same(older.model, newer.model))
    const twin = rebuild([...newer.model].reverse())
    assert.ok(newer.real.equals(twin))
    assert.equal(newer.real.hashCode(), twin.hashCode())
    world.keep(older.real.patch(older.real.diff(newer.real)), newer.model)
  })
}

function multiSetModel({ name, wrap, unwrap, equality }: Variant) {
  const from = (values: number[]) => MultiSet.from(values.map(wrap), { equality })
  const countOf = (model: number[], value: number) =>
    model.filter((other) => other === value).length
  const recount = (count: (value: number) => number) =>
    Array.from({ length: 25 }, (_, value) => Array(Math.max(count(value), 0)).fill(value)).flat()
  const counted = (model: number[], value: number, n: number) =>
    orSame(
      model,
      recount((other) => (other === value ? n : countOf(model, other))),
    )
  const merged = (merge: (a: number, b: number) => number) => (a: number[], b: number[]) =>
    orSame(
      a,
      recount((value) => merge(countOf(a, value), countOf(b, value))),
    )
  const [sum, difference] = [merged((a, b) => a + b), merged((a, b) => a - b)]
  const some = fc.tuple(small, fc.nat(3))
  const values = fc.array(small, { maxLength: 40, size: 'max' })
  return versionsModel<number[]>(
    `MultiSet with ${name}`,
    () => ({ real: from([]), model: [] }),
    {
      add: write(
        some,
        (model, [v, n]) => counted(model, v, countOf(model, v) + n),
        (real, [v, n]) => real.add(wrap(v), n),
      ),
      setCount: write(
        some,
        (model, [v, n]) => counted(model, v, n),
        (real, [v, n]) => real.setCount(wrap(v), n),
      ),
      delete: write(
        some,
        (model, [v, n]) => counted(model, v, countOf(model, v) - n),
        (real, [v, n], model, inBuilder) => {
          if (!inBuilder) return real.delete(wrap(v), n)
          assert.equal(real.delete(wrap(v), n), n > 0 && model.includes(v))
          return real
        },
      ),
      addAll: write(values, sum, (real, all) => real.addAll(all.map(wrap))),
      deleteAll: write(values, difference, (real, all) => real.deleteAll(all.map(wrap))),
      clear: write(
        fc.constant(0),
        (model) => orSame(model, []),
        (real) => real.clear(),
        1,
      ),
      filter: operation(small, (world, least) => {
        const { real, model } = world.current
        const test = (value: number, count: number) => value + count >= least
        world.keep(
          real.filter((v: any, count: number) => test(unwrap(v), count)),
          model.filter((v) => test(v, countOf(model, v))),
        )
      }),
      union: algebra('union', merged(Math.max)),
      intersection: algebra('intersection', merged(Math.min)),
      sum: algebra('sum', sum),
      difference: algebra('difference', difference),
      compare: compare(from),
      read: operation(small, ({ current: { real, model } }, v) => {
        assert.deepEqual(
          [real.count(wrap(v)), real.has(wrap(v))],
          [countOf(model, v), model.includes(v)],
        )
        const counts = [...new Set(model)]
          .map((value) => countOf(model, value))
          .sort((a, b) => b - a)
        assert.deepEqual(
          real.mostCommon(v).map(([value]: any) => real.count(value)),
          counts.slice(0, v),
        )
      }),
    },
    ({ real, model }) => {
      assert.deepEqual([real.size, real.distinctCount], [model.length, new Set(model).size])
      assert.ok(same(Array.from(real, unwrap), model))
    },
  )
}

function multiMapModel({ name, wrap, unwrap, equality }: Variant) {
  const wrapAll = (all: Pair[]) => all.map(([k, v]) => [wrap(k), wrap(v)] as const)
  const unwrapAll = (real: Iterable<any[]>) => Array.from(real, (sides) => sides.map(unwrap))
  const from = (all: Pair[]) => MultiMap.from(wrapAll(all), { equality, valueEquality: equality })
  const holds = (model: Pair[], [k, v]: Pair) =>
    model.some((other) => other[0] === k && other[1] === v)
  const union = (a: Pair[], b: Pair[]) =>
    b.reduce((all, one) => (holds(all, one) ? all : [...all, one]), a)
  const difference = (a: Pair[], b: Pair[]) =>
    orSame(
      a,
      a.filter((one) => !holds(b, one)),
    )
  const ofKey = (model: Pair[], key: number) => model.filter(([k]) => k === key)
  // Few values, so that a random pair is often there.
  const link = fc.tuple(small, fc.nat(3))
  const links = fc.array(link, { maxLength: 40, size: 'max' })
  const removal =
    (method: string) => (real: any, sides: number[], model: Pair[], inBuilder: boolean) => {
      const answer = real[method](...sides.map(wrap))
      if (!inBuilder) return answer
      assert.equal(answer, real.size < model.length)
      return real
    }
  return versionsModel<Pair[]>(
    `MultiMap with ${name}`,
    () => ({ real: from([]), model: [] }),
    {
      add: write(
        link,
        (model, one) => union(model, [one]),
        (real, [k, v]) => real.add(wrap(k), wrap(v)),
      ),
      addAll: write(links, union, (real, all) => real.addAll(wrapAll(all))),
      delete: write(link, (model, one) => difference(model, [one]), removal('delete')),
      deleteKey: write(
        fc.tuple(small),
        (model, [k]) => difference(model, ofKey(model, k)),
        removal('deleteKey'),
      ),
      deleteAll: write(links, difference, (real, all) => real.deleteAll(wrapAll(all))),
      setValues: write(
        fc.tuple(small, fc.array(fc.nat(3), { maxLength: 4 })),
        (model, [k, all]) =>
          orSame(
            model,
            union(
              difference(model, ofKey(model, k)),
              all.map((v) => [k, v]),
            ),
          ),
        (real, [k, all]) => real.setValues(wrap(k), all.map(wrap)),
      ),
      clear: write(
        fc.constant(0),
        (model) => orSame(model, []),
        (real) => real.clear(),
        1,
      ),
      filter: operation(small, (world, n) => {
        const { real, model } = world.current
        world.keep(
          real.filter((v: any, k: any) => unwrap(k) - 4 * unwrap(v) < n),
          model.filter(([k, v]) => k - 4 * v < n),
        )
      }),
      inverse: operation(fc.constant(0), (world) => {
        world.keep(
          world.current.real.inverse(),
          world.current.model.map(([k, v]) => [v, k]),
        )
      }),
      union: algebra('union', union),
      intersection: algebra<Pair>('intersection', (a, b) => a.filter((one) => holds(b, one))),
      difference: algebra('difference', difference),
      compare: compare(from),
      read: operation(link, ({ builder: { real, model } }, [k, v]) => {
        assert.ok(
          same(
            Array.from(real.get(wrap(k)), unwrap),
            ofKey(model, k).map((one) => one[1]),
          ),
        )
        assert.equal(real.has(wrap(k)), ofKey(model, k).length > 0)
        assert.equal(real.has(wrap(k), wrap(v)), holds(model, [k, v]))
        assert.deepEqual(
          [...real.values()],
          real.reduce((all: any[], value: any) => [...all, value], []),
        )
      }),
    },
    ({ real, model }) => {
      assert.deepEqual(
        [real.size, real.keyCount],
        [model.length, new Set(model.map(([k]) => k)).size],
      )
      assert.ok(same(unwrapAll(real), model))
    },
  )
}

function biMapModel({ name, wrap, unwrap, equality }: Variant) {
  // One object for each value, since a map stores an equal value that is not the same one.
  const values = Array.from({ length: 25 }, (_, v) => wrap(v))
  const wrapAll = (all: Pair[]) => all.map(([k, v]) => [wrap(k), values[v]] as const)
  const unwrapAll = (real: Iterable<any[]>) => Array.from(real, (sides) => sides.map(unwrap))
  const from = (all: Pair[]) => BiMap.from(wrapAll(all), { equality, valueEquality: equality })
  const set = (model: Pair[], [key, value]: Pair) =>
    orSame(model, [...model.filter(([k, v]) => k !== key && v !== value), [key, value] as Pair])
  const setAll = (model: Pair[], all: Pair[]) => all.reduce(set, model)
  const without = (side: number) => (model: Pair[], n: number) =>
    orSame(
      model,
      model.filter((one) => one[side] !== n),
    )
  const hasKey = (model: Pair[], key: number) => model.some(([k]) => k === key)
  const clashes = (model: Pair[], one: Pair) => model.some(([k, v]) => k === one[0] || v === one[1])
  const removal = (method: string) => (real: any, n: number, model: Pair[], inBuilder: boolean) => {
    const answer = real[method](wrap(n))
    if (!inBuilder) return answer
    assert.equal(answer, real.size < model.length)
    return real
  }
  return versionsModel<Pair[]>(
    `BiMap with ${name}`,
    () => ({ real: from([]), model: [] }),
    {
      set: write(pair, set, (real, [k, v]) => real.set(wrap(k), values[v]), 6),
      setAll: write(pairs, setAll, (real, all) => real.setAll(wrapAll(all))),
      insertOrThrow: write(
        pair,
        (model, one) => (clashes(model, one) ? model : set(model, one)),
        (real, [k, v], model) => {
          const insert = () => real.insertOrThrow(wrap(k), values[v])
          if (!clashes(model, [k, v])) return insert()
          assert.throws(insert, KeyExistsError)
          return real
        },
      ),
      update: write(
        pair,
        (model, one) => (hasKey(model, one[0]) ? set(model, one) : model),
        (real, [k, v]) => real.update(wrap(k), () => values[v]),
      ),
      alter: write(
        pair,
        (model, [k, v]) => (v % 2 ? set(model, [k, v]) : without(0)(model, k)),
        (real, [k, v]) => real.alter(wrap(k), () => (v % 2 ? values[v] : ABSENT)),
      ),
      delete: write(small, without(0), removal('delete')),
      deleteValue: write(small, without(1), removal('deleteValue')),
      deleteAll: write(
        fc.array(small),
        (model, keys) => keys.reduce(without(0), model),
        (real, keys) => real.deleteAll(keys.map(wrap)),
      ),
      clear: write(
        fc.constant(0),
        (model) => orSame(model, []),
        (real) => real.clear(),
        1,
      ),
      map: operation(small, (world, shift) => {
        const { real, model } = world.current
        const shifted = (v: number) => (v + shift) % 25
        world.keep(
          real.map((v: any) => values[shifted(unwrap(v))]),
          model.map(([k, v]) => [k, shifted(v)]),
        )
      }),
      partition: operation(small, (world, least) => {
        const { real, model } = world.current
        const [passed, failed] = real.partition((v: any) => unwrap(v) >= least)
        world.keep(
          failed,
          model.filter(([, v]) => v < least),
        )
        world.keep(
          passed,
          model.filter(([, v]) => v >= least),
        )
      }),
      union: algebra('union', setAll),
      intersection: algebra<Pair>('intersection', (a, b) => a.filter(([k]) => hasKey(b, k))),
      difference: algebra<Pair>('difference', (a, b) => a.filter(([k]) => !hasKey(b, k))),
      compare: compare(from),
      read: operation(small, ({ current: { real, model } }, v) => {
        const key = model.find((one) => one[1] === v)?.[0]
        assert.deepEqual(real.keyOf(wrap(v)), key === undefined ? key : wrap(key))
        assert.ok(
          same(
            unwrapAll(real.inverse()),
            model.map(([k, v]) => [v, k]),
          ),
        )
        const plain = HashMap.from(real, { equality })
        assert.ok(plain.equals(real) && real.equals(plain))
      }),
    },
    ({ real, model }) => {
      assert.equal(real.size, model.length)
      assert.ok(same(unwrapAll(real), model))
    },
  )
}

export const models = [multiSetModel, multiMapModel, biMapModel].flatMap((model) =>
  variants.map(model),
)
