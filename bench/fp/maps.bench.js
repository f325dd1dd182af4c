import assert from 'node:assert/strict'
import { KEYS } from '../support/keys.js'
import { groupName } from '../support/map-rows.js'
import { time } from '../support/measure.js'

const SIZE = 10_000
/** Few enough that the peer's copies fit in a round, and spread evenly so that its scans are fair. */
const PROBES = 100

function rows({ fromMap, lookup, upsertAt }, keyKind) {
  const keys = KEYS[keyKind](SIZE)
  const map = fromMap(new Map(keys.map((key) => [key, 1])))
  const probes = keys.filter((_, i) => i % (SIZE / PROBES) === SIZE / PROBES / 2)
  const total = (source) => probes.reduce((sum, key) => sum + lookup(key)(source).value, 0)
  return {
    lookup: () =>
      time(
        () => total(map),
        PROBES,
        (sum) => assert.equal(sum, PROBES),
      ),
    upsertAt: () =>
      time(
        () => probes.reduce((version, key) => upsertAt(key, 2)(version), map),
        PROBES,
        (last) => assert.deepEqual([total(map), total(last)], [PROBES, 2 * PROBES]),
      ),
  }
}

async function readonlyMap() {
  const { eqStrict } = await import('fp-ts/lib/Eq.js')
  const { fromMap, lookup, upsertAt } = await import('fp-ts/lib/ReadonlyMap.js')
  return { fromMap, lookup: lookup(eqStrict), upsertAt: upsertAt(eqStrict) }
}

export default ['HashMap', 'SortedMap'].flatMap((module) =>
  ['integers', 'words'].map((keyKind) => ({
    name: groupName(`fp/${module}`, SIZE, keyKind),
    targets: { lookup: 100, upsertAt: 100 },
    contenders: [
      {
        name: 'perdure',
        role: 'ours',
        rows: async () => rows(await import(`perdure/fp/${module}`), keyKind),
      },
      {
        name: 'fp-ts/ReadonlyMap',
        role: 'peer',
        rows: async () => rows(await readonlyMap(), keyKind),
      },
    ],
  })),
)
