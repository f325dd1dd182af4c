import { nativeMap, ourMap, ourSet } from '../../support/adapters.js'
import { exercise, groupName, mapRows, mixedKeys, SCALING_ROWS } from '../../support/map-rows.js'
import { PEERS } from './peers.js'

const TARGETS = {
  get: 2,
  insert: 1.5,
  update: 1.5,
  delete: 1.5,
  'builder insert': 1.5,
  iterate: 4,
  forEach: null,
  'diff, near': 100,
  'union, interleaved': 3,
  'union, near': 100,
  'bytes an entry': 3,
  'bytes a version': 1.1,
}

const KINDS = ['HashMap', 'OrderedMap', 'HashSet', 'OrderedSet', 'DynamicSet']

const ourAdapter = (perdure, kind) => (kind.endsWith('Set') ? ourSet : ourMap)(perdure[kind])

/** No peer has a diff. Its row shows one full iteration, the least that finding the changes takes. */
function peerRows(adapter, keyKind, size) {
  const rows = mapRows(adapter, keyKind, size)
  const wholeIteration = () => {
    const { unit, value } = rows.iterate()
    return { unit, value: value * size }
  }
  return { ...rows, 'diff, near': wholeIteration }
}

function group(kind, size, keyKind, targets, { mixed = false } = {}) {
  const warm = (adapter) => mixed && mixedKeys().forEach((keys) => exercise(adapter, keys))
  const ours = async () => {
    const perdure = await import('perdure')
    for (const other of KINDS) warm(ourAdapter(perdure, other))
    return mapRows(ourAdapter(perdure, kind), keyKind, size)
  }
  const peer = ([name, load]) => ({
    name,
    role: 'peer',
    async rows() {
      const adapter = await load()
      warm(adapter)
      return peerRows(adapter, keyKind, size)
    },
  })
  const native = {
    name: 'native Map',
    role: 'context',
    rows: () => mapRows(nativeMap, keyKind, size),
  }
  return {
    name: groupName(mixed ? `${kind} in the mixed mode` : kind, size, keyKind),
    targets,
    contenders: [
      { name: 'perdure', role: 'ours', rows: ours },
      ...Object.entries(PEERS[kind]).map(peer),
      ...(kind === 'HashSet' ? [] : [native]),
    ],
  }
}

const only = (...rows) => Object.fromEntries(rows.map((row) => [row, TARGETS[row]]))
const SET_TARGETS = only(
  ...Object.keys(TARGETS).filter((row) => row !== 'update' && row !== 'forEach'),
)
const MIXED_TARGETS = only('get', 'insert', 'update', 'delete', 'builder insert', 'iterate')
const ORDERED_ROWS = { ...SCALING_ROWS, update: null, 'diff, near': null, 'bytes an entry': null }

export default [
  ...['integers', 'words'].flatMap((keyKind) => [
    group('HashMap', 100_000, keyKind, TARGETS),
    group('HashSet', 100_000, keyKind, SET_TARGETS),
    group('HashMap', 100_000, keyKind, MIXED_TARGETS, { mixed: true }),
    ...[10, 1_000, 1_000_000].map((size) => group('HashMap', size, keyKind, SCALING_ROWS)),
  ]),
  ...['UUIDs', 'long strings'].map((keyKind) => group('HashMap', 100_000, keyKind, SCALING_ROWS)),
  group('OrderedMap', 100_000, 'words', ORDERED_ROWS),
]
