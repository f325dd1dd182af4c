import { expect, test } from 'vitest'
import { TwoThreeTree } from '../../../src/index.js'
import { sharing } from '../../../src/inspect/index.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { testModels } from '../../support/test-models.js'
import { entriesOf, inserted, scrambled } from '../all-trees.js'
import { models, shapedMap } from './shapes.model.js'

testModels(models, 25)

test.each<[string, (root: any) => unknown]>([
  ['1 items, not 2 to 3', (root) => (root.item0.count = 1)],
  ['not all at one depth', (root) => (root.item0 = root.item0.item0)],
  ['not under its greatest key', (root) => root.key0++],
  ["children's sum", (root) => root.item1.size++],
  ['spare slot', (root) => (root.item2 = root.item1)],
])('checkInvariants rejects a broken 2-3 tree: %s', (fault, damage) => {
  const map = shapedMap(2, () => 0)
  damage(map.root)
  expect(() => checkInvariants(map)).toThrow(fault)
})

test('diff passes over shared subtrees', () => {
  let comparisons = 0
  const compare = (a: number, b: number) => (comparisons++, a - b)
  const older = inserted(TwoThreeTree.empty({ compare }), scrambled(10_000))
  const newer = older.set(17.5, 0).delete(5000).set(9000, -1)
  comparisons = 0
  expect([...older.diff(newer)].map(({ key }) => key)).toEqual([17.5, 5000, 9000])
  expect(comparisons).toBeLessThan(250)
})

test('a builder updates its own nodes in place', () => {
  const builder: any = TwoThreeTree.empty()
    .transient()
    .setAll(entriesOf(scrambled(1000)))
  const before = (TwoThreeTree.empty() as any).withRoot(builder.root)
  for (const key of scrambled(1000)) builder.set(key, -1)
  expect(sharing(before, builder).onlyB).toBe(0)
})
