import {
  allocate,
  childAt,
  countOf,
  hasPayloads,
  lastKey,
  payloadSlot,
  sizeOfItems,
  Slot,
} from './node.js'
import type { BNode, BTreeRules } from './node.js'
import { withPrefixes } from './prefixes.js'

/** Items that wait to be packed into nodes of one height. The arrays are reused past `count`. */
interface Level {
  keys: unknown[]
  payloads: unknown[]
  count: number
}

/**
 * Makes a tree from entries and whole subtrees that arrive in key order. Bulk loading, slices,
 * filters and the algebra all end here. A subtree is shared as it is, unless the items before it
 * are too few for a node of their own; then its left edge is opened to join them.
 */
export class Assembler {
  /** By height. Items on a higher level come before those on a lower one. */
  private readonly levels: Level[]

  constructor(
    private readonly rules: BTreeRules,
    keys: unknown[] = [],
    values: unknown[] = [],
  ) {
    this.levels = [{ keys, payloads: values, count: keys.length }]
  }

  addEntry(key: unknown, value: unknown): void {
    const level = this.levels[0]
    push(level, key, value)
    // Packing as we go keeps the waiting entries in the cache.
    if (level.count === 8 * this.rules.engine.settings.width) this.flush(0)
  }

  /** Adds the items of a node from `start` up to `end`. */
  addItems(node: BNode, start: number, end: number): void {
    const height: number = node[Slot.Height]
    for (; height === 0 && start < end; start++) {
      this.addEntry(node[Slot.Keys + start], node[payloadSlot(node, start, this.rules)])
    }
    while (start < end && !this.closeBelow(height)) {
      const child = childAt(node, start++)
      this.addItems(child, 0, countOf(child))
    }
    if (start < end) this.append(this.level(height), node, start, end)
  }

  finish(): BNode {
    const { width, least } = this.rules.engine.settings
    for (let height = 0; ; height++) {
      const level = this.level(height)
      const isTop = this.levels.every((other, i) => i <= height || other.count === 0)
      if (isTop && level.count <= width) {
        return height > 0 && level.count === 1
          ? (level.payloads[0] as BNode)
          : this.pack(height, 0, level.count)
      }
      if (level.count > 0 && level.count < least) this.reopen(height)
      this.flush(height)
    }
  }

  private level(height: number): Level {
    const levels = this.levels
    while (levels.length <= height) levels.push({ keys: [], payloads: [], count: 0 })
    return levels[height]
  }

  private append(level: Level, node: BNode, start: number, end: number): void {
    for (let i = start; i < end; i++) {
      push(level, node[Slot.Keys + i], node[payloadSlot(node, i, this.rules)])
    }
  }

  /** Packs the levels below `height`, and tells whether each had enough items for that. */
  private closeBelow(height: number): boolean {
    for (let below = 0; below < height; below++) {
      const count = this.level(below).count
      if (count === 0) continue
      if (count < this.rules.engine.settings.least) return false
      this.flush(below)
    }
    return true
  }

  /** Unpacks the last node before a level into the front of that level. */
  private reopen(height: number): void {
    if (this.levels[height + 1].count === 0) this.reopen(height + 1)
    const above = this.levels[height + 1]
    const node = above.payloads[--above.count] as BNode
    const { keys, payloads, count } = this.levels[height]
    const level = (this.levels[height] = { keys: [], payloads: [], count: 0 })
    this.append(level, node, 0, countOf(node))
    for (let i = 0; i < count; i++) push(level, keys[i], payloads[i])
  }

  /** Spreads a level's items evenly over the fewest nodes, which go to the level above. */
  private flush(height: number): void {
    const level = this.levels[height]
    const above = this.level(height + 1)
    let start = 0
    for (let left = Math.ceil(level.count / this.rules.engine.settings.width); left > 0; left--) {
      const end = start + (((level.count - start) / left) | 0)
      const node = this.pack(height, start, end)
      push(above, lastKey(node), node)
      start = end
    }
    level.count = 0
  }

  private pack(height: number, start: number, end: number): BNode {
    const { keys, payloads } = this.levels[height]
    const count = end - start
    const withPayloads = hasPayloads(height, this.rules)
    const node = allocate(null, count, height, withPayloads ? 2 * count : count)
    const last = node.length - 1
    for (let i = 0; i < count; i++) {
      node[Slot.Keys + i] = keys[start + i]
      if (withPayloads) node[last - i] = payloads[start + i]
    }
    node[Slot.Size] = sizeOfItems(node, count)
    return withPrefixes(node, this.rules)
  }
}

function push(level: Level, key: unknown, payload: unknown): void {
  level.keys[level.count] = key
  level.payloads[level.count++] = payload
}
