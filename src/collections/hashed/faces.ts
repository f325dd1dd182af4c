// Maps and sets, as versions and as builders, extend four different core classes. What a store adds
// to them is written once, as functions from a base class to a subclass.

import type { Yield } from '../../core/iterator.js'
import type { Decide, DiffVisitor, MergePlan } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import type { Visit } from '../../nodes/champ/node.js'
import type { HashedRules, HashedState } from './rules.js'

export type BaseClass = abstract new () => object
type HashedClass<Instance> = new (root: unknown, rules: HashedRules) => Instance

interface HashedReader extends HashedState {
  root: unknown
  size: number
  get [Symbol.toStringTag](): string
  get(key: unknown, fallback?: unknown): unknown
  iterate(yields: Yield): IterableIterator<unknown>
  /** A root with the current contents, which no later write alters. */
  stableRoot(): unknown
}

export interface HashedVersion extends HashedReader {
  /** A version with these rules and another root. */
  withRoot(root: unknown): this
  isCompatible(other: unknown): boolean
}

export interface HashedBuilder extends HashedReader {
  write(key: unknown, value: unknown, decide?: Decide): this
  persistent(): HashedVersion
}

function withReads(Base: BaseClass, suffix: string): HashedClass<HashedReader> {
  return class extends Base implements HashedReader {
    declare root: unknown
    declare readonly rules: HashedRules
    declare size: number

    constructor(root: unknown, rules: HashedRules) {
      super()
      this.size = rules.store.size(root)
      this.root = root
      this.rules = rules
    }

    get [Symbol.toStringTag](): string {
      const { store, stride } = this.rules
      return store.name + (stride > 1 ? 'Map' : 'Set') + suffix
    }

    stableRoot(): unknown {
      return this.root
    }

    get(key: unknown, fallback?: unknown): unknown {
      const rules = this.rules
      return rules.store.get(this.root, key, fallback, rules)
    }

    iterate(yields: Yield): IterableIterator<unknown> {
      const rules = this.rules
      return rules.store.iterate(this.stableRoot(), yields, rules)
    }

    some(test: Visit): boolean {
      const rules = this.rules
      return rules.store.some(this.stableRoot(), test, rules)
    }
  }
}

export function withVersion(Base: BaseClass): HashedClass<HashedVersion> {
  return class extends withReads(Base, '') implements HashedVersion {
    withRoot(root: unknown): this {
      return root === this.root
        ? this
        : new (this.constructor as HashedClass<this>)(root, this.rules)
    }

    write(key: unknown, value: unknown, decide?: Decide): this {
      const rules = this.rules
      return this.withRoot(rules.store.write(this.root, key, value, decide, rules, null))
    }

    clear(): this {
      return this.size ? this.withRoot(this.rules.store.empty) : this
    }

    isCompatible(other: unknown): boolean {
      const rules = this.rules
      const theirs = other?.constructor === this.constructor && (other as this).rules
      return (
        theirs &&
        theirs.store === rules.store &&
        theirs.equality === rules.equality &&
        theirs.copy === rules.copy
      )
    }

    transform(change: Visit): this {
      const rules = this.rules
      return this.withRoot(rules.store.transform(this.root, change, rules))
    }

    mergeNodes(other: this, plan: MergePlan): this {
      const rules = this.rules
      return this.withRoot(rules.store.merge(this.root, other.root, plan, rules))
    }

    compareWith(newer: this, visit: DiffVisitor): boolean {
      const rules = this.rules
      return rules.store.diff(this.root, newer.root, visit, rules)
    }

    hashKey(key: unknown): number {
      return this.rules.hash(key)
    }
  }
}

export function withBuilder(Base: BaseClass): new (version: HashedVersion) => HashedBuilder {
  return class extends withReads(Base, 'Builder') {
    revision = 0
    private owner: Owner = {}

    /** `version` is the last one given out or started from. */
    constructor(private version: HashedVersion) {
      super(version.root, version.rules)
    }

    override stableRoot(): unknown {
      this.owner = {}
      this.revision++
      return this.root
    }

    persistent(): HashedVersion {
      return (this.version = this.version.withRoot(this.stableRoot()))
    }

    private setRoot(root: unknown): this {
      this.root = root
      this.size = this.rules.store.size(root)
      this.revision++
      return this
    }

    write(key: unknown, value: unknown, decide?: Decide): this {
      const rules = this.rules
      return this.setRoot(rules.store.write(this.root, key, value, decide, rules, this.owner))
    }

    clear(): this {
      return this.size ? this.setRoot(this.rules.store.empty) : this
    }
  }
}
