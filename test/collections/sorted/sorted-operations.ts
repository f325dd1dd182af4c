import assert from 'node:assert/strict'
import fc from 'fast-check'
import { compareNatural, SortedSet } from '../../../src/index.js'
import { keyedModel } from '../../support/keyed-model.js'
import { pick, write, type KeyedOperations } from '../../support/keyed-steps.js'
import type { Entry, KeyedWorld } from '../../support/keyed-world.js'
import { operation, type Model } from '../../support/model.js'

type Compare = (a: any, b: any) => number

/** The steps that only sorted collections take. */
function sortedOperations(key: fc.Arbitrary<any>, compare: Compare): KeyedOperations {
  const bounds = fc.record({ gt: key, gte: key, lt: key, lte: key }, { requiredKeys: [] })
  const index = fc.integer({ min: -120, max: 120 })
  const within =
    ({ gt, gte, lt, lte }: any) =>
    ([k]: Entry) =>
      (gt === undefined || compare(k, gt) > 0) &&
      (gte === undefined || compare(k, gte) >= 0) &&
      (lt === undefined || compare(k, lt) < 0) &&
      (lte === undefined || compare(k, lte) <= 0)

  const part = <A>(
    argument: fc.Arbitrary<A>,
    real: (c: any, a: A) => any,
    model: (e: Entry[], a: A) => Entry[],
  ) =>
    operation<KeyedWorld, A>(argument, (world, given) => {
      const entries = model(world.entries(world.current.model), given)
      world.written(real(world.current.real, given), world.modelOf(entries))
    })

  const read = <A>(
    argument: fc.Arbitrary<A>,
    run: (w: KeyedWorld, c: any, e: Entry[], a: A) => void,
  ) =>
    operation<KeyedWorld, [boolean, A]>(
      fc.tuple(fc.boolean(), argument),
      (world, [inBuilder, given]) => {
        const { real, model } = inBuilder ? world.builder : world.current
        run(world, real, world.entries(model), given)
      },
    )

  return {
    slice: part(
      fc.tuple(index, index),
      (c, ends) => c.slice(...ends),
      (e, ends) => e.slice(...ends),
    ),
    take: part(
      fc.nat(120),
      (c, n) => c.take(n),
      (e, n) => e.slice(0, n),
    ),
    takeLast: part(
      fc.nat(120),
      (c, n) => c.takeLast(n),
      (e, n) => (n ? e.slice(-n) : []),
    ),
    range: part(
      bounds,
      (c, b) => c.range(b),
      (e, b) => e.filter(within(b)),
    ),
    deleteRange: write(bounds, (world, real, model, b) => {
      for (const [k] of world.entries(model).filter(within(b))) model.delete(world.id(k))
      return real.deleteRange(b)
    }),
    deleteEnd: write(fc.boolean(), (world, real, model, last) => {
      const entry = world.entries(model).at(last ? -1 : 0)
      if (entry) model.delete(world.id(entry[0]))
      const result = last ? real.deleteLast() : real.deleteFirst()
      if (real !== world.builder.real) return result
      assert.deepEqual(result, world.element(entry))
      return real
    }),
    split: operation(key, (world, k) => {
      const { real, model } = world.current
      const [below, element, above] = real.split(k)
      const side = (sign: number) =>
        world.modelOf(world.entries(model).filter((e) => sign * compare(e[0], k) > 0))
      assert.deepEqual(element, world.element(model.get(world.id(k))))
      world.keep(below, side(-1))
      world.keep(above, side(1))
    }),
    neighbours: read(fc.tuple(key, index), (world, real, entries, [k, i]) => {
      const below = entries.filter((e) => compare(e[0], k) < 0).length
      const through = entries.filter((e) => compare(e[0], k) <= 0).length
      assert.deepEqual(
        [
          real.lower(k),
          real.floor(k),
          real.ceiling(k),
          real.higher(k),
          real.first(),
          real.last(),
          real.at(i),
        ],
        world.elements([
          entries[below - 1],
          entries[through - 1],
          entries[below],
          entries[through],
          entries[0],
          entries.at(-1)!,
          entries.at(i)!,
        ]),
      )
      assert.equal(real.rank(k), below)
      assert.equal(real.indexOf(k), through > below ? below : -1)
      assert.equal(real.cursor(k)?.index, below < entries.length ? below : undefined)
    }),
    scan: read(fc.tuple(bounds, fc.boolean()), (world, real, entries, [b, reverse]) => {
      const expected = entries.filter(within(b))
      if (reverse) expected.reverse()
      assert.equal(real.count(b), expected.length)
      assert.deepEqual([...real.entries({ ...b, reverse })], world.elements(expected))
      assert.deepEqual(
        [...real.keys({ ...b, reverse })],
        expected.map((e) => e[0]),
      )
      assert.deepEqual(
        [...real.values({ ...b, reverse })],
        expected.map((e) => e[1]),
      )
    }),
    cursor: read(fc.tuple(pick, fc.boolean()), (_, real, entries, [start, back]) => {
      const n = entries.length
      let cursor = real.cursorAt(start % (n || 1))
      if (n === 0) return assert.equal(cursor, undefined)
      for (let step = 0, i = start % n; step <= n; step++, i = (i + (back ? n - 1 : 1)) % n) {
        assert.deepEqual([cursor.key, cursor.value, cursor.index], [...entries[i], i])
        assert.equal(
          (back ? cursor.next() : cursor.prev())?.index,
          entries[back ? i + 1 : i - 1] && (back ? i + 1 : i - 1),
        )
        cursor = back ? cursor.prev({ wrap: true }) : cursor.next({ wrap: true })
      }
    }),
    scanWhileWriting: operation(
      fc.tuple(fc.boolean(), fc.array(key, { maxLength: 30 })),
      (world, [reverse, toggled]) => {
        const { real, model } = world.builder
        const scan = real.entries({ reverse })
        let last: Entry | undefined
        for (const k of toggled) {
          if (model.delete(world.id(k))) real.delete(k)
          else world.store((world.isSet ? real.add(k) : real.set(k, 0), model), [k, 0])
          const ahead = world
            .entries(model)
            .filter((e) => !last || (reverse ? -1 : 1) * compare(e[0], last[0]) > 0)
          last = ahead.at(reverse ? -1 : 0)
          assert.deepEqual(scan.next(), { done: !last, value: world.element(last) })
          if (!last) break
        }
      },
    ),
  }
}

const integers = fc.nat(250)
const mixedKeys = fc.oneof(
  fc.integer({ min: 1, max: 40 }),
  fc.nat(40).map(String),
  fc.nat(10).map(BigInt),
  fc.constantFrom<unknown>(NaN, Infinity, -Infinity, 0.5, true, false, null, undefined),
)
/** Keys that tie without being identical show which of two equals a collection keeps. */
const byWholePartDescending = (a: number, b: number) => Math.floor(b) - Math.floor(a)

/** The suite for one tree: as a map and as a set, under the natural order and a user's. */
export function sortedModels(
  name: string,
  tree: any,
  treeOptions = {},
  others: any[] = [],
): Model[] {
  const orders = [
    { label: 'integers', key: integers, order: compareNatural },
    { label: 'mixed keys', key: mixedKeys, order: compareNatural },
    {
      label: 'keys that tie',
      key: integers.map((n) => n / 2),
      order: byWholePartDescending,
      identify: Math.floor,
    },
  ]
  return orders.flatMap(({ label, ...keys }) =>
    (['map', 'set'] as const).map((family) => {
      const on = (factory: any, options: object) => (elements: any[]) =>
        family === 'map'
          ? factory.from(elements, options)
          : SortedSet.from(elements, { ...options, tree: factory })
      const reverse = (a: any, b: any) => keys.order(b, a)
      return keyedModel(
        {
          name: `${name} ${family} of ${label}`,
          family,
          ...keys,
          from: on(tree, { ...treeOptions, compare: keys.order }),
          others: [
            on(tree, { compare: reverse }),
            ...others.map((other) => on(other, { compare: keys.order })),
          ],
        },
        sortedOperations(keys.key, keys.order),
      )
    }),
  )
}
