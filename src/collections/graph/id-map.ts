// Persistent maps from small whole numbers, in ascending order. A map is a radix tree, 16 wide, in
// which a subtree of a few entries is one sorted list. The records of a graph, whose numbers are
// dense, are found by their digits alone, and the edges of most nodes are a single short array.

import { demand } from '../../core/invariant.js'
import { BaseIterator, type CollectionIterator } from '../../core/iterator.js'
import { owns, type Owner } from '../../core/ownership.js'

/** A flat array: the slots below, then a branch's 16 children or values, or a list's pairs. */
type Node = unknown[]

/** Only the type of its values is known. They are never `undefined`. */
export type IdMap<V> = Node & { readonly valueType?: V }

const enum Slot {
  Owner,
  Size,
  /** Where a branch's digit lies in an id, or `Radix.List`. A branch with shift 0 holds values. */
  Shift,
  First,
}

const enum Radix {
  Bits = 4,
  Width = 1 << Bits,
  List = -1,
  LongestList = 8,
}

export const NO_IDS: IdMap<never> = [null, 0, Radix.List]

export const countIds = (map: Node): number => map[Slot.Size] as number
const shiftOf = (node: Node): number => node[Slot.Shift] as number
const childAt = (branch: Node, slot: number): Node => branch[slot] as Node
const idAt = (list: Node, slot: number): number => list[slot] as number
const slotOf = (id: number, shift: number): number =>
  Slot.First + ((id >>> shift) & (Radix.Width - 1))
const fits = (id: number, shift: number): boolean => id >>> shift < Radix.Width

/** The slot of the first pair in a list whose id is not below `id`, or else its length. */
function seek(list: Node, id: number): number {
  let slot: number = Slot.First
  while (slot < list.length && idAt(list, slot) < id) slot += 2
  return slot
}

export function getId<V>(map: IdMap<V>, id: number): V | undefined {
  let node: Node = map
  let shift = shiftOf(node)
  if (shift !== Radix.List && !fits(id, shift)) return undefined
  while (shift > 0) {
    node = childAt(node, slotOf(id, shift))
    shift = shiftOf(node)
  }
  if (shift === 0) return node[slotOf(id, 0)] as V | undefined
  const slot = seek(node, id)
  return slot < node.length && idAt(node, slot) === id ? (node[slot + 1] as V) : undefined
}

const NO_VALUES: Node = /* @__PURE__ */ Array.from({ length: Slot.First + Radix.Width })
const NO_CHILDREN: Node = /* @__PURE__ */ NO_VALUES.map(() => NO_IDS)

function emptyBranch(shift: number, size: number, owner: Owner): Node {
  const branch = (shift === 0 ? NO_VALUES : NO_CHILDREN).slice()
  branch[Slot.Owner] = owner
  branch[Slot.Size] = size
  branch[Slot.Shift] = shift
  return branch
}

/** A branch one level higher, with the same entries. */
function raised(branch: Node, owner: Owner): Node {
  const parent = emptyBranch(shiftOf(branch) + Radix.Bits, countIds(branch), owner)
  parent[Slot.First] = branch
  return parent
}

/** A branch with the entries of a list. */
function burst(list: Node, shift: number, owner: Owner): Node {
  const branch = emptyBranch(shift, countIds(list), owner)
  for (let i: number = Slot.First; i < list.length; i += 2) {
    const id = idAt(list, i)
    const slot = slotOf(id, shift)
    const value = list[i + 1]
    branch[slot] =
      shift === 0 ? value : put(childAt(branch, slot), shift - Radix.Bits, id, value, owner)
  }
  return branch
}

function withSlot(node: Node, slot: number, item: unknown, growth: number, owner: Owner): Node {
  const size = countIds(node) + growth
  if (size === 0) return NO_IDS
  const result = owns(owner, node[Slot.Owner]) ? node : node.slice()
  result[Slot.Owner] = owner
  result[Slot.Size] = size
  result[slot] = item
  return result
}

/** A copy of a list that has room for one more pair at `slot`, or lacks the pair there. */
function resized(list: Node, slot: number, growth: 1 | -1, owner: Owner): Node {
  const copy = new Array<unknown>(list.length + 2 * growth)
  for (let i = 0; i < slot; i++) copy[i] = list[i]
  for (let i = growth > 0 ? slot : slot + 2; i < list.length; i++) copy[i + 2 * growth] = list[i]
  copy[Slot.Owner] = owner
  copy[Slot.Size] = countIds(list) + growth
  return copy
}

function putInList(list: Node, shift: number, id: number, value: unknown, owner: Owner): Node {
  const slot = seek(list, id)
  if (slot < list.length && idAt(list, slot) === id) {
    if (value === undefined) return countIds(list) === 1 ? NO_IDS : resized(list, slot, -1, owner)
    return Object.is(list[slot + 1], value) ? list : withSlot(list, slot + 1, value, 0, owner)
  }
  if (value === undefined) return list
  if (countIds(list) === Radix.LongestList) {
    return put(burst(list, shift, owner), shift, id, value, owner)
  }
  const copy = resized(list, slot, 1, owner)
  copy[slot] = id
  copy[slot + 1] = value
  return copy
}

/** Writes to a node at the level of `shift`. */
function put(node: Node, shift: number, id: number, value: unknown, owner: Owner): Node {
  if (shiftOf(node) === Radix.List) return putInList(node, shift, id, value, owner)
  const slot = slotOf(id, shift)
  if (shift === 0) {
    const old = node[slot]
    if (Object.is(old, value)) return node
    return withSlot(
      node,
      slot,
      value,
      Number(old === undefined) - Number(value === undefined),
      owner,
    )
  }
  const child = childAt(node, slot)
  const sizeBefore = countIds(child)
  const written = put(child, shift - Radix.Bits, id, value, owner)
  const growth = countIds(written) - sizeBefore
  return written === child && growth === 0 ? node : withSlot(node, slot, written, growth, owner)
}

/** Stores a value, or removes the id for `undefined`. O(log n). */
export function setId<V>(map: IdMap<V>, id: number, value: V | undefined, owner: Owner): IdMap<V> {
  if (shiftOf(map) === Radix.List) {
    const greatest = countIds(map) === 0 ? id : Math.max(id, idAt(map, map.length - 2))
    let shift = 0
    while (!fits(greatest, shift)) shift += Radix.Bits
    return putInList(map, shift, id, value, owner)
  }
  if (fits(id, shiftOf(map))) return put(map, shiftOf(map), id, value, owner)
  return value === undefined ? map : setId(raised(map, owner), id, value, owner)
}

/** Visits the entries in order. `base` is the least id that the node could hold. */
export function eachId<V>(map: IdMap<V>, visit: (value: V, id: number) => void, base = 0): void {
  const shift = shiftOf(map)
  if (shift === Radix.List) {
    for (let slot: number = Slot.First; slot < map.length; slot += 2)
      visit(map[slot + 1] as V, idAt(map, slot))
    return
  }
  for (let digit = 0; digit < Radix.Width; digit++) {
    const item = map[Slot.First + digit]
    if (shift > 0) eachId(item as IdMap<V>, visit, base + (digit << shift))
    else if (item !== undefined) visit(item as V, base + digit)
  }
}

function entriesOf<V>(map: IdMap<V>, base: number): [id: number, value: V][] {
  const entries: [number, V][] = []
  eachId(map, (value, id) => entries.push([id, value]), base)
  return entries
}

class IdIterator<V> extends BaseIterator<[number, V]> {
  /** The subtrees still to visit, the next one last. */
  private readonly pending: [node: IdMap<V>, base: number][]
  private entries: [number, V][] = []
  private index = 0

  constructor(map: IdMap<V>) {
    super()
    this.pending = [[map, 0]]
  }

  next(): IteratorResult<[number, V], undefined> {
    while (this.index === this.entries.length) {
      const subtree = this.pending.pop()
      if (!subtree) return { value: undefined, done: true }
      this.open(subtree[0], subtree[1])
    }
    const value = this.entries[this.index]
    this.index++
    return { value, done: false }
  }

  private open(node: IdMap<V>, base: number): void {
    const shift = shiftOf(node)
    if (shift <= 0) {
      this.entries = entriesOf(node, base)
      this.index = 0
      return
    }
    for (let digit = Radix.Width - 1; digit >= 0; digit--) {
      const child = childAt(node, Slot.First + digit)
      if (countIds(child) > 0) this.pending.push([child, base + (digit << shift)])
    }
  }
}

export function scanIds<V>(map: IdMap<V>): CollectionIterator<[id: number, value: V]> {
  return new IdIterator(map)
}

type DiffVisit<V> = (id: number, before: V | undefined, after: V | undefined) => void

function diffEntries<V>(older: [number, V][], newer: [number, V][], visit: DiffVisit<V>): void {
  let i = 0
  let j = 0
  while (i < older.length || j < newer.length) {
    const id = Math.min(older[i]?.[0] ?? Infinity, newer[j]?.[0] ?? Infinity)
    const before = older[i]?.[0] === id ? older[i][1] : undefined
    const after = newer[j]?.[0] === id ? newer[j][1] : undefined
    if (before !== undefined) i++
    if (after !== undefined) j++
    if (!Object.is(before, after)) visit(id, before, after)
  }
}

/** Visits the ids whose values are not identical, in order. It skips shared subtrees. */
export function diffIds<V>(older: IdMap<V>, newer: IdMap<V>, visit: DiffVisit<V>, base = 0): void {
  if (older === newer) return
  const shift = shiftOf(older)
  // With few entries on one side, all but a few of the other's are changes.
  if (shift <= 0 || shiftOf(newer) <= 0)
    return diffEntries(entriesOf(older, base), entriesOf(newer, base), visit)
  if (shift < shiftOf(newer)) return diffIds(raised(older, null), newer, visit, base)
  if (shift > shiftOf(newer)) return diffIds(older, raised(newer, null), visit, base)
  for (let digit = 0; digit < Radix.Width; digit++) {
    const slot = Slot.First + digit
    diffIds(childAt(older, slot), childAt(newer, slot), visit, base + (digit << shift))
  }
}

/** The children of a node that hold anything, or else those of its values that are objects. */
export function objectsUnder(node: Node): object[] {
  const items = node.slice(Slot.First).filter((item) => typeof item === 'object' && item !== null)
  return shiftOf(node) > 0 ? items.filter((child) => countIds(child as Node) > 0) : items
}

export function checkIdMap(map: IdMap<unknown>): void {
  const entries = entriesOf(map, 0)
  demand(entries.length === countIds(map), 'a node miscounts its ids')
  demand(
    entries.every(([id], i) => i === 0 || entries[i - 1][0] < id),
    'ids are out of order',
  )
  demand(
    entries.every(([id, value]) => Object.is(getId(map, id), value)),
    'an id is out of place',
  )
}
