import { InvalidKeyError, KeyExistsError } from '../../core/errors.js'
import type { MapBuilder } from '../../core/map.js'
import { NONE } from '../../core/protocol.js'
import type { HashMap } from '../../collections/hashed/index.js'
import type { BNode } from '../../nodes/btree/node.js'
import { rowAt, type Contents } from './contents.js'
import { createContents } from './index-view.js'
import { checkedId, engine, entriesOf, rowRules, uniqueClash } from './rules.js'
import type { Entry, IndexRules, TableRules } from './rules.js'

const NO_ENTRIES: readonly Entry[] = []

/**
 * One write to a table, of any number of rows. It changes in place only the nodes that it made, and
 * nobody sees those before `finish`, so a throw at any point loses nothing.
 */
export class Edit {
  private readonly owner = {}
  /** Unset until an id comes or goes. */
  private newPlaces: MapBuilder<unknown, number> | undefined = undefined
  private rows: BNode
  private nextPlace: number
  private readonly roots: BNode[]
  /** The keys that came into unique indexes, each after its index's number. */
  private readonly claims: [number, unknown][] = []

  constructor(
    private readonly start: Contents,
    private readonly rules: TableRules,
  ) {
    this.rows = start.rows
    this.nextPlace = start.nextPlace
    this.roots = start.indexes.map((index) => index.root)
  }

  placeOf(id: unknown): number | undefined {
    return (this.newPlaces ?? this.start.places).get(id)
  }

  /** Stores a row in the place of its id, or else in `vacant`. */
  set(row: unknown, vacant: number = this.nextPlace): this {
    const id = checkedId(row, this.rules)
    const place = this.placeOf(id)
    if (place !== undefined) return this.write(place, rowAt(this.rows, place), row)
    this.editPlaces().set(id, vacant)
    if (vacant >= this.nextPlace) this.nextPlace = Math.floor(vacant) + 1
    return this.write(vacant, NONE, row)
  }

  /** Stores a row in the place of the present row `id`, whatever its own id. */
  replace(id: unknown, place: number, before: unknown, after: unknown): this {
    const newId = checkedId(after, this.rules)
    const taken = newId === id ? place : this.placeOf(newId)
    if (taken === undefined) this.editPlaces().set(newId, place).delete(id)
    else if (taken !== place) throw new KeyExistsError(newId)
    return this.write(place, before, after)
  }

  delete(id: unknown): this {
    const place = this.placeOf(id)
    if (place === undefined) return this
    this.editPlaces().delete(id)
    return this.write(place, rowAt(this.rows, place), NONE)
  }

  /** The new version, or the first if no row changed. It throws if a unique index has a clash. */
  finish(): Contents {
    const { start, rules, rows } = this
    if (rows === start.rows) return start
    const places = (this.newPlaces?.persistent() ?? start.places) as HashMap<unknown, number>
    const contents = createContents(places, rows, this.nextPlace, this.roots, rules)
    for (const [i, key] of this.claims) {
      const [first, end] = contents.indexes[i].withKey(key)
      if (end - first > 1) throw uniqueClash(key, rules.indexes[i])
    }
    return contents
  }

  private editPlaces(): MapBuilder<unknown, number> {
    return (this.newPlaces ??= this.start.places.transient())
  }

  private write(place: number, before: unknown, after: unknown): this {
    if (Object.is(before, after)) return this
    this.rows = engine.write(this.rows, place, after, undefined, rowRules, this.owner)
    for (let i = 0; i < this.roots.length; i++) this.reindex(i, place, before, after)
    return this
  }

  private reindex(i: number, place: number, before: unknown, after: unknown): void {
    const index = this.rules.indexes[i]
    const size = engine.size(this.roots[i])
    const old = before === NONE ? NO_ENTRIES : entriesOf(before, place, index, size)
    const fresh = after === NONE ? NO_ENTRIES : entriesOf(after, place, index, size)
    // Both lists ascend. A key that is in both takes one walk, and its entry stays where it is.
    for (let o = 0, f = 0; o < old.length || f < fresh.length;) {
      const order = o === old.length ? 1 : f === fresh.length ? -1 : index.compare(old[o], fresh[f])
      if (order < 0) this.writeEntry(i, index, old[o], NONE, -1)
      else this.writeEntry(i, index, fresh[f], fresh[f], order > 0 ? 1 : 0)
      if (order > 0 && index.unique) this.claims.push([i, fresh[f].key])
      if (order <= 0) o++
      if (order >= 0) f++
    }
  }

  private writeEntry(
    i: number,
    index: IndexRules,
    at: Entry,
    value: unknown,
    growth: number,
  ): void {
    const size = engine.size(this.roots[i])
    this.roots[i] = engine.write(this.roots[i], at, value, undefined, index, this.owner)
    if (engine.size(this.roots[i]) !== size + growth) {
      const causes = 'a stored row was mutated, or its key or compare function is not consistent'
      throw new InvalidKeyError(at.key, `the index ${index.name} is out of step: ${causes}`)
    }
  }
}
