import { expect, test } from 'vitest'
import { SortedMap } from '../../src/index.js'
import { checkInvariants } from '../../src/testing/index.js'
import { bundle } from '../support/bundle.js'
import { ALL_TREES, entriesOf, upTo } from './all-trees.js'

test.each(ALL_TREES)('%s works with every other tree, and the result stays on it', (_, mine) => {
  const a = mine.from(entriesOf(upTo(60)))
  for (const [, theirs] of ALL_TREES) {
    const b = theirs.from(entriesOf(upTo(90).slice(40)))
    const union = a.union(b)
    checkInvariants(union)
    expect([...union.keys()]).toEqual(upTo(90))
    expect([...a.intersection(b).keys()]).toEqual(upTo(60).slice(40))
    expect(a.patch(a.diff(b)).equals(b)).toBe(true)
    expect([SortedMap.is(union), theirs.is(union)]).toEqual([true, theirs === mine])
  }
})

/** Text that only one tree's code has. Property names survive minifying. */
const MARKS = {
  AvlTree: /"AvlTree"/,
  RedBlackTree: /RedBlackTree|asRoot:/,
  WeightBalancedTree: /WeightBalancedTree|allowsSizes:/,
  SkipList: /SkipList|maxLevel/,
  BinarySearchTree: /BinarySearchTree|\.base\b/,
  TwoThreeTree: /TwoThreeTree|item0/,
}

test.each(['SortedMap', 'SortedSet', ...Object.keys(MARKS)])(
  'a bundle of %s carries no other tree',
  async (name) => {
    const { code } = await bundle(`export { ${name} } from 'perdure'`)
    const found = Object.entries(MARKS).flatMap(([tree, mark]) => (mark.test(code) ? tree : []))
    expect(found).toEqual(name in MARKS ? [name] : [])
    const isBinary = name in MARKS && name !== 'TwoThreeTree'
    expect([/leafRank/.test(code), /"BPlusTree"/.test(code)]).toEqual([isBinary, !(name in MARKS)])
  },
)
