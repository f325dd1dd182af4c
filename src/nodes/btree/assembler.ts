import { part } from './edit.js'
import { concat } from './join.js'
import { allocate, EMPTY, keyAt, lastKey, payloadAt, setItem, Slot } from './node.js'
import type { BNode, BTreeRules } from './node.js'

/** The items of one height that wait for a node: the first `count` of `items`. */
interface Level {
  readonly items: BNode
  count: number
}

/** Makes a tree from entries and whole subtrees that arrive in key order. It shares the subtrees. */
export class Assembler {
  /** By height. All their items come after `tree`, a higher level's before a lower one's. */
  private readonly levels: (Level | undefined)[] = []
  private tree = EMPTY

  constructor(private readonly rules: BTreeRules) {}

  addEntry(key: unknown, value: unknown): void {
    this.add(0, key, value)
  }

  /** Adds a node's items from `start` up to `end`. */
  addItems(node: BNode, start: number, end: number): void {
    const height = node[Slot.Height]
    for (let i = start; i < end; i++) this.add(height, keyAt(node, i), payloadAt(node, i))
  }

  /** The tree of all that was added. */
  finish(): BNode {
    this.joinLevels()
    return this.tree
  }

  /** Joins all the waiting items onto `tree`, which leaves every level empty. */
  private joinLevels(): void {
    for (let height = this.levels.length - 1; height >= 0; height--) {
      const level = this.levels[height]
      if (level && level.count > 0) this.tree = concat(this.tree, this.take(level), this.rules)
    }
  }

  /** Items that wait at a lower height come before this one, so their levels are closed first. */
  private add(height: number, key: unknown, payload: unknown): void {
    const { levels, rules } = this
    const { width } = rules.engine
    for (let below = 0; below < height; below++) {
      const lower = levels[below]
      if (lower && lower.count > 0) this.close(lower)
    }
    levels[height] ??= { items: allocate(null, 0, height, width, rules.keysOnly), count: 0 }
    const level = levels[height]
    setItem(level.items, level.count, key, payload)
    level.count++
    if (level.count === width) this.close(level)
  }

  /** Empties a level: into a node of the next one, or by joins if its items are too few for that. */
  private close(level: Level): void {
    if (level.count < this.rules.engine.fewest) this.joinLevels()
    else {
      const node = this.take(level)
      this.add(node[Slot.Height] + 1, lastKey(node), node)
    }
  }

  private take(level: Level): BNode {
    const node = part(level.items, 0, level.count, this.rules, null)
    level.count = 0
    return node
  }
}
