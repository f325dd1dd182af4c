import type { MergePlan } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { compareKeys } from '../compare-keys.js'
import { Frontier } from './frontier.js'
import type { BinaryNode, BinaryRules, Tree } from './node.js'
import { joinBefore, rebuild, rejoin, type Rebuilder } from './reshape.js'
import { concat } from './write.js'

/**
 * Rebuilds the receiver while it reads the argument from left to right. This costs what splitting
 * the argument at each key would, O(m log(n/m + 1)), but leaves shared subtrees recognisable, and
 * stays linear on trees that are chains.
 */
class Merger implements Rebuilder {
  private readonly theirs: Frontier

  constructor(
    theirs: Tree,
    private readonly plan: MergePlan,
    private readonly rules: BinaryRules,
    private readonly owner: Owner,
  ) {
    this.theirs = new Frontier(theirs)
  }

  subtree(mine: Tree, limit: BinaryNode | undefined): Tree | undefined {
    if (mine === null) return this.takeBelow(limit)
    const { theirs, plan } = this
    while (theirs.subtree !== null) {
      const next = theirs.subtree
      if (next === mine && plan.skipsShared) {
        theirs.subtree = null
        const { scheme } = this.rules.engine
        return concat(plan.both ? mine : null, this.takeBelow(limit), scheme, this.owner)
      }
      if (next.size <= mine.size && this.isBelow(next, limit)) return undefined
      theirs.open()
    }
    if (this.isBelow(theirs.next, limit)) return undefined
    return plan.onlyMine ? mine : null
  }

  entry({ key, value }: BinaryNode): unknown {
    const { theirs, plan } = this
    const next = theirs.next
    if (!next || (next.key !== key && compareKeys(next.key, key, this.rules) !== 0)) {
      return plan.onlyMine ? value : NONE
    }
    theirs.advance()
    return plan.both ? plan.both(value, next.value, key) : NONE
  }

  private isBelow(node: BinaryNode | undefined, limit: BinaryNode | undefined): boolean {
    if (node === undefined) return false
    if (limit === undefined) return true
    return node.key !== limit.key && compareKeys(node.key, limit.key, this.rules) < 0
  }

  /** Moves past the argument's entries below `limit`, and gives a tree of those that come in. */
  private takeBelow(limit: BinaryNode | undefined): Tree {
    const { theirs } = this
    const { scheme } = this.rules.engine
    const keeps = this.plan.onlyTheirs
    // The pieces grow on the way up and shrink on the way down. Each half is joined from its small
    // end, so that all the joins together cost one height.
    let rising: Tree = null
    let peak: BinaryNode | undefined
    while (this.isBelow(theirs.next, limit)) {
      const piece = theirs.subtree
      if (keeps) rising = peak ? rejoin(rising, peak, piece, scheme, this.owner) : piece
      peak = theirs.advance()
    }
    const passed: BinaryNode[] = []
    while (theirs.subtree !== null) {
      const next = theirs.subtree
      if (this.isBelow(next, limit)) {
        if (keeps) passed.push(next)
        theirs.subtree = next.right
      } else theirs.open()
    }
    const falling = joinBefore(passed, null, scheme, this.owner)
    return keeps && peak ? rejoin(rising, peak, falling, scheme, this.owner) : falling
  }
}

export function merge(mine: Tree, theirs: Tree, plan: MergePlan, rules: BinaryRules): Tree {
  const owner = {}
  return rebuild(mine, new Merger(theirs, plan, rules, owner), rules.engine.scheme, owner)
}
