import { checkIterable } from '../../core/checks.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { SetAccess } from './set-access.js'

/** All of `SetBuilder`. */
export abstract class BaseSetBuilder<T, Version extends SetAccess<T>> extends SetAccess<T> {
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

  delete(value: T): boolean {
    const before = this.size
    return this.write(value, NONE).size < before
  }

  addAll(values: Iterable<T>): this {
    for (const value of checkIterable('values', values)) this.add(value)
    return this
  }

  deleteAll(values: Iterable<T>): this {
    for (const value of checkIterable('values', values)) this.delete(value)
    return this
  }
}
