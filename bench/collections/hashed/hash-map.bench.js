import { nativeMap, ourMap, ourSet } from '../../support/adapters.js'
import {
  exercise,
  groupName,
  isQuick,
  KEY_KINDS,
  levelWith,
  mapRows,
  mixedKeys,
  ofSet,
  SCALING_ROWS,
  SIZES,
  targetsAt,
} from '../../support/map-rows.js'
import { PEERS } from './peers.js'

const TARGETS = {
  get: [1, 1.5],
  insert: [1.1, 1.5],
  update: [1.3, 1.7],
  delete: [1.1, 1.6],
  'builder insert': [1, 1.2],
  iterate: [1, 3],
}

const AT_100_000 = {
  'diff, near': 100,
  'union, interleaved': 3,
  'union, near': 150,
  'bytes an entry': 2.2,
  'bytes a version': 1.15,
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
      ...(kind === 'HashMap' && size === 100_000 && !mixed ? [native] : []),
    ],
  }
}

const targetsOf = (size) => ({ ...targetsAt(size, TARGETS), ...(size === 100_000 && AT_100_000) })

export default [
  ...KEY_KINDS.flatMap((keyKind) =>
    SIZES.map((size) => ({
      ...group('HashMap', size, keyKind, targetsOf(size)),
      quick: isQuick(size),
    })),
  ),
  ...[10, 1_000, 100_000].flatMap((size) => [
    group('HashSet', size, 'words', ofSet(targetsOf(size))),
    group('OrderedMap', size, 'words', levelWith(TARGETS)),
    group('HashMap', size, 'integers', levelWith(TARGETS), { mixed: true }),
  ]),
  group('HashMap', 100_000, 'long strings', SCALING_ROWS),
]
