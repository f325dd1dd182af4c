import { ourMap } from '../../support/adapters.js'
import { groupName, mapRows } from '../../support/map-rows.js'

// Users cannot set the width, so this reaches the engine through a map's rules.
function atWidth({ SortedMap }, width) {
  SortedMap.empty().rules.engine.width = width
  return ourMap(SortedMap)
}

export default [
  {
    name: groupName('Node width', 100_000, 'integers'),
    targets: {
      get: null,
      insert: null,
      iterate: null,
      'bytes an entry': null,
      'bytes a version': null,
    },
    contenders: [16, 24, 32, 48].map((width) => ({
      name: `${width} wide`,
      role: 'ours',
      rows: async () => mapRows(atWidth(await import('perdure'), width), 'integers', 100_000),
    })),
  },
]
