import type { HashOptions } from '../../collections/hashed/index.js'
import type { SortedOptions } from '../../collections/sorted/index.js'

/** The options of a module's collection, for keys of type `K`. An `Ord` suits the sorted ones. */
export type OptionsOf<URI, K> = URI extends `perdure/Sorted${string}`
  ? SortedOptions<K>
  : HashOptions<K>
