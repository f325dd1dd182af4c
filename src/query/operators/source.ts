// The first step of every query, which lists a table or map as rows.

import { HashMap } from '../../collections/hashed/index.js'
import { SortedMap } from '../../collections/sorted/index.js'
import type { Equality } from '../../core/equality.js'
import { defaultHash } from '../../core/hash.js'
import { compareNatural, hasNaturalOrder, type Comparator } from '../../core/order.js'
import { kindOf, NONE } from '../../core/protocol.js'
import { structural } from '../../core/structural.js'
import { mostToFollow } from '../../state/derive/remember.js'
import { checkSource, forEachPlaced, hasPlaces, isCompatible } from '../../state/derive/sources.js'
import { placedSteps, placeIn, stepsBetween, type Source } from '../../state/derive/sources.js'
import { isSameRow, type Change } from '../rows/changes.js'
import { createLayout, type Entry, type Layout, type Rows } from '../rows/rows.js'
import { indexRows, StoredRows, type IndexedRows, type Locator } from '../rows/stored.js'
import { buildTree, TreeEdit } from '../rows/tree.js'
import { step } from './operator.js'

/** A trie has no options. */
interface Options {
  readonly rules?: { readonly equality?: Equality<unknown>; readonly order?: Comparator<unknown> }
}

const entryOf = (id: unknown, row: unknown, key: unknown): Entry => ({
  id,
  row,
  key,
  base: undefined,
})

const byNumber = (a: Entry, b: Entry): number => (a.key as number) - (b.key as number)

const isSorted = (source: Source): boolean => kindOf(source) === 'SortedMap'

function layoutOf(source: Source & Options): Layout {
  const { equality, order: compare = compareNatural } = source.rules ?? {}
  if (isSorted(source)) {
    return createLayout(
      (a, b) => compare(a.key, b.key),
      <K, V>() => SortedMap.empty<K, V>({ compare }),
    )
  }
  return createLayout(hasPlaces(source) ? byNumber : (a, b) => compareNatural(a.key, b.key), <
    K,
    V,
  >() => HashMap.empty<K, V>({ equality }))
}

/** The entry that the last version had, if it is as good. A join knows a primitive row by it. */
function reuse(entry: Entry, last: Rows | undefined): Entry {
  const known = last?.find(entry.id)
  return known && isSameRow(known, entry) && known.key === entry.key ? known : entry
}

/** A table makes an id such as `[x, y]` anew each time, and the operators know ids by identity. */
function steadyId(id: unknown, last: Rows | undefined): unknown {
  const known = typeof id === 'object' ? last?.find(id) : undefined
  return known && structural.equals(known.id, id) ? known.id : id
}

function locatorOf(source: Source): Locator<unknown> {
  return {
    find(id) {
      const place = placeIn(source, id)
      return place === undefined ? undefined : entryOf(id, undefined, place)
    },
  }
}

/** For a table or an `OrderedMap`, whose rows have numbered places already. */
function placedRows(): (source: Source) => Rows {
  return step<Source, StoredRows<unknown, unknown>>((source, _, last) => {
    const known = last && isCompatible(last.input, source) ? last : undefined
    const layout = known?.output.layout ?? layoutOf(source)
    const steps = known && placedSteps(known.input, source)
    if (!steps || steps.length > mostToFollow(source.size)) {
      const entries: Entry[] = []
      forEachPlaced(source, (row, id, place) => {
        const entry = entryOf(steadyId(id, known?.output), row, place)
        entries.push(typeof row === 'object' ? entry : reuse(entry, known?.output))
      })
      return new StoredRows(layout, buildTree(entries, layout), locatorOf(source))
    }
    const edit = new TreeEdit(known.output.tree, layout, steps.length)
    for (const { key, before, oldPlace, newPlace } of steps) {
      if (before !== NONE && oldPlace !== newPlace) edit.remove(entryOf(key, before, oldPlace))
    }
    for (const { key, after, newPlace } of steps) {
      if (after !== NONE) edit.put(entryOf(steadyId(key, known.output), after, newPlace))
    }
    return known.output.after(edit, locatorOf(source))
  })
}

/** For any other map. The order of a hashed one shifts as it grows, so its keys give the order. */
function keyedRows(): (source: Source) => Rows {
  let arrivals = 0
  function placeFor(id: unknown, source: Source & Options): unknown {
    if (typeof id === 'string' || typeof id === 'number' || isSorted(source)) return id
    // Keys without a natural order come last, and any that it cannot tell apart go by their hashes.
    const hash = source.rules?.equality?.hash(id) ?? defaultHash(id)
    arrivals++
    return [hasNaturalOrder(id) ? id : undefined, hash, arrivals]
  }

  return step<Source, IndexedRows<unknown, unknown>>((source, _, last) => {
    const known = last && isCompatible(last.input, source) ? last : undefined
    const entryFor = (id: unknown, row: unknown): Entry => {
      const old = known?.output.byId.get(id)
      if (!old || !Object.is(old.id, id)) return entryOf(id, row, placeFor(id, source))
      return Object.is(old.row, row) ? old : entryOf(id, row, old.key)
    }
    const steps = known && stepsBetween(known.input, source)
    if (!steps || steps.length > mostToFollow(source.size)) {
      const layout = known?.output.layout ?? layoutOf(source)
      const entries: Entry[] = []
      source.forEach((row, id) => entries.push(entryFor(id, row)))
      return indexRows(entries.sort(layout.compare), layout)
    }
    const changes = steps.map(({ key, before, after }): Change<unknown, unknown> => ({
      before: before === NONE ? undefined : known.output.byId.get(key),
      after: after === NONE ? undefined : entryFor(key, after),
    }))
    return known.output.patch(changes)
  })
}

export function sourceRows(): (source: unknown) => Rows {
  const placed = placedRows()
  const keyed = keyedRows()
  return step<unknown, Rows>((given) => {
    const source = checkSource(given, 'what the selector of from gives')
    return hasPlaces(source) ? placed(source) : keyed(source)
  })
}
