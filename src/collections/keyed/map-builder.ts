import { checkEntry, checkIterable } from '../../core/checks.js'
import type { Decide } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { MapAccess } from './map-access.js'
import type { Entries } from './map.js'

/** All of `MapBuilder`. */
export abstract class BaseMapBuilder<K, V, Version extends MapAccess<K, V>> extends MapAccess<
  K,
  V
> {
  size: number
  root: Version['root']
  readonly rules: Version['rules']
  /** Goes up whenever the nodes or their owner may have changed. */
  revision = 0
  protected owner: Owner = {}

  /** `version` is the last one given out or started from. */
  constructor(private version: Version) {
    super()
    this.size = version.size
    this.root = version.root
    this.rules = version.rules
  }

  protected override writer(): Owner {
    return this.owner
  }

  protected override stableRoot(): Version['root'] {
    this.owner = {}
    this.revision++
    return this.root
  }

  withRoot(root: Version['root']): this {
    this.size = this.rules.engine.size(root)
    this.root = root
    this.revision++
    return this
  }

  persistent(): Version {
    this.version = this.version.withRoot(this.stableRoot())
    return this.version
  }

  delete(key: K): boolean {
    const before = this.size
    return this.write(key, NONE).size < before
  }

  put(key: K, value: V): V | undefined {
    let old: V | undefined
    this.write(key, value, (stored) => {
      if (stored !== NONE) old = stored as V
      return value
    })
    return old
  }

  /** `decide` chooses where a key comes again. By default the later value stays. */
  setAll(entries: Entries<K, V>, decide?: Decide): this {
    for (const entry of checkIterable('entries', entries)) {
      checkEntry(entry)
      if (decide) this.write(entry[0], entry[1], decide)
      else this.set(entry[0], entry[1])
    }
    return this
  }

  deleteAll(keys: Iterable<K>): this {
    for (const key of checkIterable('keys', keys)) this.delete(key)
    return this
  }

  /**
   * A callback may write to this builder, in the middle of the walk that called it. Such a write
   * copies nodes, so the walk can end unharmed. A second walk then stores the callback's answer.
   */
  protected override writeBy(key: K, decide: (stored: unknown) => unknown): this {
    this.checkKey(key)
    const { root, rules, owner, revision } = this
    let answer: unknown
    const ask = (stored: unknown): unknown => {
      this.owner = null
      try {
        answer = decide(stored)
      } finally {
        this.owner = this.revision === revision ? owner : {}
      }
      return this.revision === revision ? answer : stored
    }
    const written = rules.engine.write(root, key, NONE, ask, rules, owner)
    return this.revision === revision ? this.withRoot(written) : this.write(key, answer)
  }
}
