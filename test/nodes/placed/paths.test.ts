import fc from 'fast-check'
import { expect, test } from 'vitest'
import { OrderedMap, Table } from '../../../src/index.js'
import { sharing } from '../../../src/inspect/index.js'
import { checkInvariants } from '../../../src/testing/index.js'

const keysBelow = (count: number) => Array.from({ length: count }, (_, key) => key)

test('appends leave the tree about as full as a load does', () => {
  const rows = keysBelow(5000).map((id) => ({ id }))
  const loaded = Table.of(...rows)
  const appended = rows.reduce((table, row) => table.set(row), loaded.clear())
  checkInvariants(appended)
  expect(appended.slice(250, 4200)).toEqual(rows.slice(250, 4200))
  expect(sharing(appended, appended).shared).toBeLessThan(1.02 * sharing(loaded, loaded).shared)
})

// The models stay within two levels of nodes. This goes to three, with places that defeat a guess.
test('runs of writes to a deep tree agree with a Map, and spare the older versions', () => {
  const run = fc.record({
    deletes: fc.boolean(),
    inBuilder: fc.boolean(),
    first: fc.nat(1500),
    stride: fc.constantFrom(1, 1, 2, 17),
    count: fc.integer({ min: 1, max: 600 }),
  })
  const property = fc.property(fc.array(run, { minLength: 6 }), (runs) => {
    const model = new Map(keysBelow(600).map((key) => [key, key]))
    let map: any = OrderedMap.from(model)
    const kept: [any, string][] = []
    runs.forEach(({ deletes, inBuilder, first, stride, count }, value) => {
      const builder = map.transient()
      for (const key of keysBelow(count).map((i) => first + i * stride)) {
        const write = (target: any) => (deletes ? target.delete(key) : target.set(key, value))
        write(model)
        if (inBuilder) write(builder)
        else map = write(map)
      }
      if (inBuilder) map = builder.persistent()
      expect([...model].every(([key, stored]) => map.get(key) === stored)).toBe(true)
      kept.push([map, String([...model])])
    })
    for (const [version, entries] of kept) {
      checkInvariants(version)
      expect(String([...version])).toBe(entries)
    }
  })
  fc.assert(property, { numRuns: 8 })
})
