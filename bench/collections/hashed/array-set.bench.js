import assert from 'node:assert/strict'
import { KEYS } from '../../support/keys.js'
import { time } from '../../support/measure.js'

const SIZES = [2, 4, 8, 16, 32, 64]

/** Half of the lookups find their value, and each add is of a new one. */
function rowsAt(factory, keyKind, size) {
  const keys = KEYS[keyKind](2 * size)
  const set = factory.from(keys.slice(0, size))
  const has = () => {
    let found = 0
    for (let i = 0; i < keys.length; i++) if (set.has(keys[i])) found++
    return found
  }
  const add = () => {
    let grown = 0
    for (let i = size; i < keys.length; i++) grown += set.add(keys[i]).size - size
    return grown
  }
  const check = (count) => assert.equal(count, size)
  return [
    [`has, among ${size}`, () => time(has, keys.length, check)],
    [`add, to ${size}`, () => time(add, size, check)],
  ]
}

const contender = (name, role, keyKind) => ({
  name,
  role,
  async rows() {
    const factory = (await import('perdure'))[name]
    return Object.fromEntries(SIZES.flatMap((size) => rowsAt(factory, keyKind, size)))
  },
})

const rowNames = ['has, among', 'add, to'].flatMap((verb) => SIZES.map((size) => `${verb} ${size}`))

// The array stops beating the trie where the ratio falls below 1.
export default ['integers', 'words'].map((keyKind) => ({
  name: `ArraySet against HashSet, ${keyKind}`,
  targets: Object.fromEntries(rowNames.map((row) => [row, null])),
  contenders: [contender('ArraySet', 'ours', keyKind), contender('HashSet', 'peer', keyKind)],
}))
