// Our own maps and sets.

import type { HashMap, OrderedMap, OrderedSet } from '../../collections/hashed/index.js'
import { entryChanges } from '../../collections/hashed/ordered-changes.js'
import type { BiMap, MultiMap, MultiSet } from '../../collections/multi/index.js'
import { checkIterable, refuse } from '../../core/checks.js'
import type { MapChange, PersistentMap } from '../../core/map.js'
import { ABSENT, kindOf } from '../../core/protocol.js'
import type { PersistentSet } from '../../core/set.js'
import { movedTo, placedDifferences, withMember, type Movable } from './order.js'
import { entriesOfSet } from './scanned.js'
import type { Difference, Keyed, KeyedDraft, Order } from './types.js'

interface Adopting {
  readonly size: number
  keys(): Iterable<unknown>
  /** The contents of `other` under this one's options: `other` itself, if it has them. */
  adopt?(other: object): this
}

type AnyMap = PersistentMap<unknown, unknown> & Adopting
type AnySet = PersistentSet<unknown> & Adopting

/** `newer` under the options of `older`, unless those would refuse, join or reorder its keys. */
function adopted<Node extends Adopting>(older: Node, newer: Node): Node | undefined {
  try {
    const twin = older.adopt!(newer)
    if (twin === newer) return twin
    if (twin.size !== newer.size) return undefined
    if (!kindOf(older)?.startsWith('Sorted')) return twin
    const keys = [...newer.keys()]
    return [...twin.keys()].every((key, i) => Object.is(key, keys[i])) ? twin : undefined
  } catch {
    return undefined
  }
}

function mapDifferences(changes: Iterable<MapChange<unknown, unknown>>): Difference[] {
  return Array.from(changes, ({ type, key, before, after }) => ({
    key,
    before: type === 'added' ? ABSENT : before,
    after: type === 'removed' ? ABSENT : after,
  }))
}

interface Writes<Node> {
  get(node: Node, key: unknown): unknown
  set(node: Node, key: unknown, value: unknown): Node
  delete(node: Node, key: unknown): Node
}

type Ordered = Movable & { readonly size: number }

/** A draft of a version is the latest version. */
class VersionDraft<Node extends object> implements KeyedDraft {
  constructor(
    protected node: Node,
    private readonly writes: Writes<Node>,
    private readonly close: (node: Node) => object = (last) => last,
  ) {}

  get(key: unknown): unknown {
    return this.writes.get(this.node, key)
  }

  set(key: unknown, value: unknown): void {
    this.node = this.writes.set(this.node, key, value)
  }

  delete(key: unknown): void {
    this.node = this.writes.delete(this.node, key)
  }

  finish(): object {
    return this.close(this.node)
  }
}

class OrderedDraft<Node extends Ordered> extends VersionDraft<Node> {
  readonly order: KeyedDraft['order']

  constructor(node: Node, writes: Writes<Node>, keyAt: (node: Node, index: number) => unknown) {
    super(node, writes)
    this.order = {
      size: () => this.node.size,
      indexOf: (key) => this.node.indexOf(key),
      moveTo: (key, index) => {
        this.node = movedTo(this.node, key, index, keyAt(this.node, index))
      },
    }
  }
}

/** The container of an `OrderedMap` or `OrderedSet`, from that of any map or set. */
function inOrder<Node extends Ordered & Adopting>(
  unordered: Keyed<Node>,
  writes: Writes<Node>,
  keyAt: (node: Node, index: number) => unknown,
): Keyed<Node> {
  return {
    ...unordered,
    differences(older, newer) {
      const twin = adopted(older, newer)
      return twin && placedDifferences(entryChanges(older, twin))
    },
    orderOf: (node): Order => ({
      size: node.size,
      indexOf: (key) => node.indexOf(key),
      keyAt: (index) => keyAt(node, index),
    }),
    open: (node) => new OrderedDraft(node, writes, keyAt),
  }
}

const mapWrites = <Node extends AnyMap>(): Writes<Node> => ({
  get: (node, key) => node.get(key, ABSENT),
  set: (node, key, value) => node.set(key, value),
  delete: (node, key) => node.delete(key),
})

export const map: Keyed<AnyMap> = {
  form: 'map',
  size: (node) => node.size,
  get: (node, key) => node.get(key, ABSENT),
  with: (node, key, value) => node.set(key, value),
  entries: (node) => node,
  differences(older, newer) {
    const twin = adopted(older, newer)
    return twin && mapDifferences(older.diff(twin))
  },
  open: (node) => new VersionDraft(node, mapWrites()),
}

export const orderedMap: Keyed = /* @__PURE__ */ inOrder<OrderedMap<unknown, unknown>>(
  map,
  /* @__PURE__ */ mapWrites(),
  (node, index) => node.at(index)?.[0],
)

type AnyBiMap = BiMap<unknown, unknown> & { root: { forward: HashMap<unknown, unknown> } }

/** A bimap's own `set` would drop the pair that has the value. Its `patch` throws instead. */
export const biMap: Keyed<AnyBiMap> = {
  ...map,
  with: (node, key, after) => node.patch([{ type: 'added', key, after }]),
  open(node) {
    const { forward } = node.root
    return new VersionDraft(forward, mapWrites(), (last) => node.patch(forward.diff(last)))
  },
}

const memberIn = (node: AnySet, member: unknown): unknown =>
  node.has(member) ? node.get(member) : ABSENT

const setWrites = <Node extends AnySet>(): Writes<Node> => ({
  get: memberIn,
  set: (node, _, member) => node.replace(member),
  delete: (node, member) => node.delete(member),
})

export const set: Keyed<AnySet> = {
  form: 'set',
  size: (node) => node.size,
  get: memberIn,
  with(node, member, value) {
    return withMember(this.open(node), member, value)
  },
  entries: entriesOfSet,
  differences(older, newer) {
    const twin = adopted(older, newer)
    if (!twin) return undefined
    return Array.from(older.diff(twin), ({ type, key }) =>
      type === 'added' ? { key, before: ABSENT, after: key } : { key, before: key, after: ABSENT },
    )
  },
  open: (node) => new VersionDraft(node, setWrites()),
}

export const orderedSet: Keyed = /* @__PURE__ */ inOrder<OrderedSet<unknown>>(
  set,
  /* @__PURE__ */ setWrites(),
  (node, index) => node.at(index),
)

/** The container of a kind that is best seen as a map. */
function viewedAsMap<Node extends object>(
  view: (node: Node) => AnyMap,
  writes: Omit<Writes<Node>, 'get'>,
): Keyed<Node> {
  const get = (node: Node, key: unknown) => view(node).get(key, ABSENT)
  return {
    form: 'map',
    size: (node) => view(node).size,
    get,
    with: writes.set,
    entries: view,
    differences: (older, newer) => map.differences(view(older), view(newer)),
    open: (node) => new VersionDraft(node, { ...writes, get }),
  }
}

export const multiSet: Keyed = /* @__PURE__ */ viewedAsMap<MultiSet<unknown>>(
  (node) => node.counts(),
  {
    set: (node, value, count) => node.setCount(value, count as number),
    delete: (node, value) => node.setCount(value, 0),
  },
)

type AnyMultiMap = MultiMap<unknown, unknown>

export const multiMap: Keyed<AnyMultiMap> = {
  ...viewedAsMap<AnyMultiMap>((node) => node.groups(), {
    set(node, key, values) {
      if (typeof values === 'string') refuse('values', 'a set or an array', values)
      const changes = node.get(key).diff(checkIterable('values', values as AnySet) as AnySet)
      return node.patch(Array.from(changes, ({ type, key: value }) => ({ type, key, value })))
    },
    delete: (node, key) => node.deleteKey(key),
  }),
  blankOf: (node) => (node as AnyMultiMap & { rules: { noValues: object } }).rules.noValues,
}
