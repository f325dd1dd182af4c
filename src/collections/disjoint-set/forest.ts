// Union by size, which keeps every tree O(log n) deep. There is no path compression: it would make
// a read write, and its bound is amortised.

import type { Show } from '../../core/base-collection.js'
import { checkIterable } from '../../core/checks.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { showElements } from '../../core/print.js'
import { eachId, scanIds } from '../graph/id-map.js'
import { pairIds, recordAt } from '../graph/registry.js'
import { register, RegistryAccess, stableRecords, store } from '../graph/registry.js'
import type { Registry, RegistryRules } from '../graph/registry.js'

export interface Member {
  readonly value: unknown
  /** A representative is its own parent. */
  readonly parent: number
  /** The size of the tree under this member, which stops growing once it has another parent. */
  readonly size: number
}

export interface Members extends Registry<Member> {
  unionCount: number
}

export interface ForestState {
  readonly root: Members
  readonly rules: RegistryRules
}

function alone(value: unknown, id: number): Member {
  return { value, parent: id, size: 1 }
}

/** The representative of a member. Its `parent` is its number. */
function find(state: Pick<Members, 'records'>, start: number): Member {
  let id = start
  let member = recordAt(state, id)
  while (member.parent !== id) {
    id = member.parent
    member = recordAt(state, id)
  }
  return member
}

function union(draft: Members, x: unknown, y: unknown): void {
  const first = find(draft, register(draft, x, alone))
  const second = find(draft, register(draft, y, alone))
  if (first === second) return
  const kept = first.size >= second.size ? first : second
  const absorbed = kept === first ? second : first
  store(draft, absorbed.parent, { value: absorbed.value, parent: kept.parent, size: absorbed.size })
  store(draft, kept.parent, {
    value: kept.value,
    parent: kept.parent,
    size: kept.size + absorbed.size,
  })
  draft.unionCount++
}

function* withRepresentatives<T>(state: Pick<Members, 'records'>): CollectionIterator<[T, T]> {
  for (const [id, { value }] of scanIds(state.records))
    yield [value as T, find(state, id).value as T]
}

/** What a disjoint set and its builder share. */
export abstract class ForestAccess<T> extends RegistryAccess<T, Members, RegistryRules> {
  get groupCount(): number {
    return this.size - this.root.unionCount
  }

  has(value: T): boolean {
    return this.root.ids.has(value)
  }

  representative(value: T): T | undefined {
    return this.rootOf(value)?.value as T | undefined
  }

  connected(x: T, y: T): boolean {
    const root = this.rootOf(x)
    return root !== undefined && root === this.rootOf(y)
  }

  groupSize(value: T): number {
    return this.rootOf(value)?.size ?? 0
  }

  groups(): T[][] {
    const groups = new Map<Member, T[]>()
    eachId(this.root.records, ({ value, parent }) => {
      const root = find(this.root, parent)
      const group = groups.get(root)
      if (group) group.push(value as T)
      else groups.set(root, [value as T])
    })
    return [...groups.values()]
  }

  entries(): CollectionIterator<[element: T, representative: T]> {
    return withRepresentatives({ records: stableRecords(this.root) })
  }

  toJSON(): { groups: T[][] } {
    return { groups: this.groups() }
  }

  add(value: T): this {
    return this.edit((draft) => register(draft, value, alone))
  }

  addAll(values: Iterable<T>): this {
    return this.editMany((draft) => {
      for (const value of checkIterable('values', values)) register(draft, value, alone)
    })
  }

  union(x: T, y: T): this {
    return this.edit((draft) => union(draft, x, y))
  }

  clear(): this {
    return this.cleared({ unionCount: 0 })
  }

  protected copyOf({ ids, records, nextId, owner, unionCount }: Members): Members {
    return { ids, records, nextId, owner, unionCount }
  }

  protected override print(showValue: Show): string {
    const groups = showElements(
      this,
      this.groups(),
      this.groupCount,
      (group) => `{${showElements(group, group, group.length, showValue)}}`,
    )
    return `${this[Symbol.toStringTag]}{${groups}}`
  }

  private rootOf(value: T): Member | undefined {
    const id = this.root.ids.get(value)
    return id === undefined ? id : find(this.root, id)
  }
}

/** Whether two forests with as many members and groups differ: one of their links spans two of mine. */
export function forestsDiffer(mine: Members, theirs: Members): boolean {
  const myIds = pairIds(mine, theirs)
  if (!myIds) return true
  for (const [theirId, myId] of myIds) {
    if (find(mine, myId) !== find(mine, myIds.get(recordAt(theirs, theirId).parent)!)) return true
  }
  return false
}
