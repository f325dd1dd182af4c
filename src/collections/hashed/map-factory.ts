import { BaseMap, BaseMapBuilder } from '../../core/base-map.js'
import { checkOnDuplicate, entriesOfObject, type DuplicateOptions } from '../../core/checks.js'
import { decideDuplicate } from '../../core/keyed.js'
import { kindOf } from '../../core/protocol.js'
import { withBuilder, withVersion, type HashedBuilder } from './faces.js'
import { createRules, type HashOptions, type Store } from './rules.js'

type Options = HashOptions<unknown> & DuplicateOptions
type Entries = Iterable<readonly [unknown, unknown]>

const StoreMapBuilder = /* @__PURE__ */ withBuilder(BaseMapBuilder)
const MapBase = /* @__PURE__ */ withVersion(BaseMap)

class StoreMap extends MapBase {
  transient(): HashedBuilder & BaseMapBuilder<unknown, unknown> {
    return new StoreMapBuilder(this) as never
  }
}

/** The factory of the maps on one store. Each kind states its public type for itself. */
export function createMapFactory<Factory>(store: Store): Factory {
  const create = (options?: Options): StoreMap =>
    new StoreMap(store.empty, createRules(store, 2, options))
  // Maps without options share their rules, which would outweigh a small map's entries.
  const plain = create()
  const empty = (options?: Options): StoreMap => (options === undefined ? plain : create(options))
  const from = (entries: Entries, options?: Options): unknown =>
    empty(options)
      .transient()
      .setAll(entries, decideDuplicate(checkOnDuplicate(options, 'replace')))
      .persistent()
  return {
    empty,
    from,
    of: (...entries: [unknown, unknown][]) => from(entries),
    fromObject: (object: Record<string, unknown>, options?: Options) =>
      from(entriesOfObject(object), options),
    is: (value: unknown) => kindOf(value) === kindOf(plain),
  } as Factory
}
