import { isDate } from '../../core/built-ins.js'
import { combineHashes, defaultEquals, defaultHash, isValueObject } from '../../core/hash.js'
import { ABSENT, kindOf } from '../../core/protocol.js'
import { commonContainer, containerOf, isObject } from '../containers/index.js'
import type { Container, Difference, Keyed, List } from '../containers/types.js'
import { checkDepth } from '../errors.js'
import { contentsOfLeaf, mayBeEqual } from './leaves.js'
import { PairMemo } from './pair-memo.js'

/** A larger container is hashed by its size alone, so that no hash reads a whole table. */
const MOST_HASHED = 64

/** Two nodes whose equal keys are the same objects, and what differs between them. */
export interface Matched {
  readonly newer: object
  readonly differences: Difference[]
}

/** Compares by contents, order included. It remembers its answers for the length of one call. */
export class Comparer {
  private readonly answers = new PairMemo<boolean>()
  private hashes: Map<object, number> | undefined = undefined

  equal(a: unknown, b: unknown, depth = 0): boolean {
    if (Object.is(a, b)) return true
    if (!isObject(a) || !isObject(b)) return false
    const known = this.answers.get(a, b)
    if (known !== undefined) return known
    checkDepth(depth)
    const container = commonContainer(a, b)
    let answer: boolean
    if (!container) answer = this.equalLeaves(a, b, depth + 1)
    else if (container.size(a) !== container.size(b)) answer = false
    else if (container.form === 'list') answer = this.equalLists(container, a, b, depth + 1)
    else answer = this.equalKeyed(container, a, b, depth + 1)
    this.answers.set(a, b, answer)
    return answer
  }

  /** Gives a function that answers equal values with one of them, and a primitive with itself. */
  classifier(depth: number): (value: unknown) => unknown {
    const groups = new Map<number, object[]>()
    return (value) => {
      if (!isObject(value)) return value
      const hash = this.hash(value, depth)
      const group = groups.get(hash) ?? []
      groups.set(hash, group)
      const twin = group.find((other) => this.equal(other, value, depth))
      if (!twin) group.push(value)
      return twin ?? value
    }
  }

  /**
   * What differs between two nodes. Where keys are objects that compare by identity, a loaded copy
   * has other ones, so those of `older` first take the place of their equals in `newer`.
   */
  match(keyed: Keyed, older: object, newer: object, depth: number): Matched | undefined {
    const differences = keyed.differences(older, newer)
    if (!differences) return undefined
    const twins = keyed.form === 'map' || keyed.form === 'set' ? this.twins(differences, depth) : []
    if (twins.length === 0) return { newer, differences }
    const draft = keyed.open(newer)
    for (const [stored, { key, after }] of twins) {
      const index = draft.order?.indexOf(key)
      draft.delete(key)
      draft.set(stored, keyed.form === 'set' ? stored : after)
      if (index !== undefined) draft.order?.moveTo(stored, index)
    }
    const renamed = draft.finish()
    return { newer: renamed, differences: keyed.differences(older, renamed)! }
  }

  /** Each removed key that has an equal among the added, with that addition. */
  private twins(differences: Difference[], depth: number): [unknown, Difference][] {
    const removed = differences.filter(({ key, after }) => after === ABSENT && isObject(key))
    const added = differences.filter(({ key, before }) => before === ABSENT && isObject(key))
    if (removed.length === 0 || added.length === 0) return []
    const classOf = this.classifier(depth)
    const unpaired = new Map<unknown, unknown[]>()
    for (const { key } of removed.reverse()) {
      if (!unpaired.get(classOf(key))?.push(key)) unpaired.set(classOf(key), [key])
    }
    return added.flatMap((addition): [unknown, Difference][] => {
      const stored = unpaired.get(classOf(addition.key))?.pop()
      return stored ? [[stored, addition]] : []
    })
  }

  private equalLeaves(a: object, b: object, depth: number): boolean {
    if (containerOf(a) || containerOf(b) || !mayBeEqual(a, b)) return false
    if (defaultEquals(a, b)) return true
    const contents = contentsOfLeaf(a)
    return contents !== undefined && this.equal(contents, contentsOfLeaf(b), depth)
  }

  private equalKeyed(keyed: Keyed, a: object, b: object, depth: number): boolean {
    const matched = this.match(keyed, a, b, depth)
    if (!matched) return false
    for (const { before, after, moved } of matched.differences) {
      if (moved || !this.equal(before, after, depth)) return false
    }
    return true
  }

  private equalLists(list: List, a: object, b: object, depth: number): boolean {
    let windows = list.windows(a, b)
    if (!windows) return false
    if (windows.some(({ before, after }) => before.length !== after.length)) {
      const size = list.size(a)
      windows = [{ start: 0, before: list.slice(a, 0, size), after: list.slice(b, 0, size) }]
    }
    for (const { before, after } of windows) {
      for (let i = 0; i < before.length; i++) {
        if (!this.equal(before[i], after[i], depth)) return false
      }
    }
    return true
  }

  private hash(value: unknown, depth: number): number {
    if (!isObject(value)) return defaultHash(value)
    const container = containerOf(value)
    if (!container) return hashLeaf(value)
    this.hashes ??= new Map()
    const hash = this.hashes.get(value) ?? this.hashContents(container, value, depth + 1)
    this.hashes.set(value, hash)
    return hash
  }

  private hashContents(container: Container, node: object, depth: number): number {
    checkDepth(depth)
    const size = container.size(node)
    let hash = size
    if (container.form === 'list') {
      for (const item of container.slice(node, 0, Math.min(size, MOST_HASHED))) {
        hash = combineHashes(hash, this.hash(item, depth))
      }
    } else if (size <= MOST_HASHED || container.form === 'object') {
      // A sum does not depend on the order of its terms.
      for (const [key, value] of container.entries(node)) {
        hash = (hash + combineHashes(this.hash(key, depth), this.hash(value, depth))) | 0
      }
    }
    return hash
  }
}

function hashLeaf(leaf: object): number {
  if (isDate(leaf)) return defaultHash(leaf.getTime())
  if (kindOf(leaf)) return defaultHash(kindOf(leaf))
  const contents = isValueObject(leaf) ? undefined : contentsOfLeaf(leaf)
  return defaultHash(contents === undefined ? leaf : String(contents))
}
