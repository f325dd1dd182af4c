// A user's minifier cannot shorten a property's name, so the build does, for internal ones that every
// map brings. A name may be listed only if no public type, saved format or peer library has it.
// Add new ones at the end: two copies of the library in one process must agree on each.
const INTERNAL_PROPERTIES = [
  'engine',
  'write',
  'node',
  'iterate',
  'keysOnly',
  'withRoot',
  'adopt',
  'parent',
  'natural',
  'revision',
  'width',
  'direction',
  'family',
  'print',
  'writeBy',
  'order',
  'transform',
  'step',
  'shape',
  'owner',
  'isCompatible',
  'compareWith',
  'hashKey',
  'onlyMine',
  'onlyTheirs',
  'skipsShared',
  'yields',
  'seek',
  'locate',
  'build',
  'stride',
  'store',
  'stableRoot',
  'setRoot',
  'pending',
  'nextNode',
  'slot',
  'appends',
  'both',
  'extend',
  'mergeNodes',
]

// The letters that minifiers use most compress best. `p` and `v` are taken.
const LETTERS = 'etnrisouhclafdmgybwCkxSOBTAEMRNKzjDPIFqLU'

/** By internal property: its name in the built package. */
export const shortNames = Object.fromEntries(
  INTERNAL_PROPERTIES.map((name, i) => [name, LETTERS[i]]),
)
