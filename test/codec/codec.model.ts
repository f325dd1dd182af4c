import assert from 'node:assert/strict'
import fc from 'fast-check'
import { decode, encode, parse, stringify, type CodecOptions } from '../../src/codec/index.js'
import { kindOf } from '../../src/core/protocol.js'
import { DecodeError, HashSet, UndoHistory } from '../../src/index.js'
import { checkInvariants } from '../../src/testing/index.js'
import { tally, type Model } from '../support/model.js'
import { assertSame, classes, named, reversedFields } from './support.js'
import { anyValue, anyVersions } from './values.js'

const copyOf = (value: unknown) => parse(stringify(value, { named, classes }), { named, classes })
const historyOf = (states: unknown[]) =>
  UndoHistory.from({ past: states.slice(0, -1), present: states.at(-1) })

const whole = fc.property(anyValue, (value) => {
  const data = encode(value, { named, classes })
  assert.deepStrictEqual(JSON.parse(JSON.stringify(data)), data)
  assertSame(decode(data, { named, classes }), value)
  assertSame(copyOf([value, value]), [value, value])
  assertSame(decode(reversedFields(data), { named, classes }), value)
  tally.operations++
})

/** The receiver never sees the sender's objects: it patches its own copy, again and again. */
const asChanges = fc.property(anyVersions, (versions) => {
  let received = copyOf(versions[0])
  for (let i = 1; i < versions.length; i++) {
    received = parse(stringify(versions[i], { named, classes, base: versions[i - 1] }), {
      named,
      classes,
      base: received,
    })
    assertSame(received, versions[i])
    tally.operations++
  }
})

const inHistories = fc.property(anyVersions, fc.nat(5), (versions, skipped) => {
  const history = historyOf(versions)
  assertSame(copyOf(history), history)
  for (const base of [versions[0], versions.at(-1), historyOf(versions.slice(0, 1 + skipped))]) {
    assertSame(
      parse(stringify(history, { named, classes, base }), { named, classes, base: copyOf(base) }),
      history,
    )
    tally.operations++
  }
})

/** The least `maxSize` under which a value saves. */
function leastLimit(value: unknown, options: CodecOptions) {
  let [refused, saved] = [0, 2 ** 13]
  while (saved - refused > 1) {
    const maxSize = (refused + saved) >> 1
    try {
      encode(value, { ...options, maxSize })
      saved = maxSize
    } catch {
      refused = maxSize
    }
  }
  return saved < 2 ** 13 ? saved : Infinity
}

/** The writer skips its trial load where its own count is within the limits, so that count must do. */
const atTheLimit = fc.property(anyValue, anyValue, (first, second) => {
  for (const value of [first, [HashSet.of(first, [second]), second, first]]) {
    const options = { named, classes, maxSize: leastLimit(value, { named, classes }) }
    parse(stringify(value, options), options)
    tally.operations++
  }
})

const JUNK = [
  null,
  true,
  -1,
  0,
  1,
  2,
  0.5,
  2 ** 32,
  1e308,
  '',
  '$',
  'patch',
  'Vector',
  'HashSet',
  'Table',
  'greet',
  'people',
  '__proto__',
  [],
  [[]],
  [0, 0],
  {},
  { $: 0 },
  { $: 'undefined' },
  { $: 'NaN' },
  { $: 'base' },
]

/** Replaces, removes, repeats or moves one part of some JSON data. */
function damage(data: any, [where, how, what]: number[]) {
  const slots: [holder: any, key: string][] = []
  const visit = (holder: any) => {
    for (const key of Object.keys(holder)) {
      slots.push([holder, key])
      if (typeof holder[key] === 'object' && holder[key]) visit(holder[key])
    }
  }
  visit(data)
  if (slots.length === 0) return
  const [holder, key] = slots[where % slots.length]
  const [otherHolder, otherKey] = slots[what % slots.length]
  const isList = Array.isArray(holder)
  if (how % 6 < 2) holder[key] = structuredClone(JUNK[what % JUNK.length])
  else if (how % 6 === 2 || (!isList && how % 6 > 3))
    holder[key] = structuredClone(otherHolder[otherKey])
  else if (!isList) delete holder[key]
  else if (how % 6 === 3) holder.splice(+key, 1)
  else if (how % 6 === 4) holder.push(structuredClone(holder[key]))
  else holder.reverse()
}

function checkDeeply(value: any, seen = new Set()) {
  if (typeof value !== 'object' || value === null || seen.has(value)) return
  seen.add(value)
  if (kindOf(value)) checkInvariants(value)
  const isIterable = typeof value[Symbol.iterator] === 'function'
  for (const part of isIterable ? value : Object.values(value)) checkDeeply(part, seen)
}

const blow = fc.array(fc.noBias(fc.nat(9999)), { minLength: 3, maxLength: 3 })

const damaged = fc.property(
  anyVersions,
  fc.boolean(),
  fc.array(blow, { minLength: 24, maxLength: 24 }),
  (versions, hasBase, blows) => {
    const options = { named, classes, base: hasBase ? versions[0] : undefined }
    const text = stringify(historyOf(versions), options)
    const texts = blows.map((one, i) => {
      const at = one[0] % text.length
      if (i % 6 === 0) return text.slice(0, at) + text[one[2] % text.length] + text.slice(at + 1)
      const data = JSON.parse(text)
      damage(data, one)
      if (i % 2 === 0) damage(data, blows[i - 1])
      return JSON.stringify(data)
    })
    for (const broken of texts) {
      let value: unknown
      try {
        value = parse(broken, options)
      } catch (error) {
        assert.ok(error instanceof DecodeError, String(error))
      }
      checkDeeply(value)
      tally.operations++
    }
    assert.deepStrictEqual(Object.keys(Object.prototype), [])
  },
)

export const models: Model[] = [
  { name: 'a value that is saved whole', property: whole },
  { name: 'a value that is saved as changes', property: asChanges },
  { name: 'a saved history', property: inHistories },
  { name: 'a value at the limit of its size', property: atTheLimit },
  { name: 'a damaged file', property: damaged },
]
