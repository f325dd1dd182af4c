// What the tests of directly made trees share.
import assert from 'node:assert/strict'
import fc from 'fast-check'
import { checkInvariants } from '../../src/testing/index.js'
import { tally } from '../support/model.js'
import { upTo } from './all-trees.js'

/** Picks one of `count` choices. The first and the last are the extreme ones. */
export type Choose = (count: number) => number

/** Choices that repeat. A short list of extremes gives the most lopsided trees. */
export const choices = fc
  .array(fc.oneof(fc.constantFrom(0, -1), fc.nat(100)), { minLength: 1, maxLength: 12 })
  .map((picks) => (): Choose => {
    let turn = 0
    return (count) => (picks[turn++ % picks.length] + count) % count
  })

export function assertKeys(map: any, keys: number[]) {
  checkInvariants(map)
  assert.equal([...map.keys()].join(), keys.join())
  tally.operations++
}

/** Deletes, inserts and splits at each key of a map whose keys count up from 0. */
export function assertEditsAtEachKey(map: any) {
  const keys = upTo(map.size)
  for (const key of keys) {
    const [below, above] = [keys.slice(0, key), keys.slice(key + 1)]
    assertKeys(map.delete(key), [...below, ...above])
    assertKeys(map.set(key - 0.5, 0), [...below, key - 0.5, key, ...above])
    const parts = map.split(key)
    assertKeys(parts[0], below)
    assertKeys(parts[2], above)
  }
  assertKeys(map, keys)
}
