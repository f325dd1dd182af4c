// What the maps and sets that find their keys by equality add to the bases of all maps and sets.

import type { Show } from '../../core/base-collection.js'
import { checkIterable, checkOnDuplicate, type DuplicateOptions } from '../../core/checks.js'
import type { CollectionIterator, Yield } from '../../core/iterator.js'
import { hashAnyKey } from '../../core/key-hash.js'
import { decideDuplicate } from '../../core/keyed.js'
import type { MapBuilder } from '../../core/map.js'
import { hasNaturalOrder } from '../../core/order.js'
import type { ReadableSet, SetBuilder } from '../../core/set.js'
import { BaseMapBuilder } from '../keyed/map-builder.js'
import { BaseMap, type Entries } from '../keyed/map.js'
import { BaseSetBuilder } from '../keyed/set-builder.js'
import { BaseSet } from '../keyed/set.js'
import { sameRules, type HashedRules } from './rules.js'

function hashKeyUnder(rules: HashedRules, key: unknown): number {
  return rules.equality === undefined ? hashAnyKey(key) : rules.hash(key)
}

/** A set whose order has no meaning prints sorted, where its elements allow it. */
function inPrintOrder<T>(set: ReadableSet<T>): Iterable<T> {
  try {
    return set.every((value) => hasNaturalOrder(value)) ? set.toSorted() : set
  } catch {
    // One element's `compareTo` refused another. Printing must not fail for that.
    return set
  }
}

export abstract class HashedMap<K, V, Transient extends MapBuilder<K, V>> extends BaseMap<
  K,
  V,
  Transient
> {
  abstract override readonly rules: HashedRules

  protected iterate<T>(yields: Yield): CollectionIterator<T> {
    return this.rules.engine.iterate(this.root, yields, this.rules)
  }

  protected hasRulesOf(other: this): boolean {
    return sameRules(this.rules, other.rules)
  }

  protected hashKey(key: K): number {
    return hashKeyUnder(this.rules, key)
  }
}

export abstract class HashedMapBuilder<
  K,
  V,
  Version extends HashedMap<K, V, MapBuilder<K, V>>,
> extends BaseMapBuilder<K, V, Version> {
  protected iterate<T>(yields: Yield): CollectionIterator<T> {
    return this.rules.engine.iterate(this.stableRoot(), yields, this.rules)
  }

  /** The body of `from`. */
  load(entries: Entries<K, V>, options: DuplicateOptions | undefined): Version {
    const onDuplicate = checkOnDuplicate(options, 'replace')
    return this.setAll(entries, decideDuplicate(onDuplicate)).persistent()
  }
}

export abstract class HashedSet<T, Transient extends SetBuilder<T>> extends BaseSet<T, Transient> {
  abstract override readonly rules: HashedRules

  protected iterate<U>(yields: Yield): CollectionIterator<U> {
    return this.rules.engine.iterate(this.root, yields, this.rules)
  }

  protected hasRulesOf(other: this): boolean {
    return sameRules(this.rules, other.rules)
  }

  protected hashKey(value: T): number {
    return hashKeyUnder(this.rules, value)
  }

  protected override print(showValue: Show, elements: Iterable<T> = inPrintOrder<T>(this)): string {
    return super.print(showValue, elements)
  }
}

export abstract class HashedSetBuilder<
  T,
  Version extends HashedSet<T, SetBuilder<T>>,
> extends BaseSetBuilder<T, Version> {
  protected iterate<U>(yields: Yield): CollectionIterator<U> {
    return this.rules.engine.iterate(this.stableRoot(), yields, this.rules)
  }

  protected override print(showValue: Show, elements: Iterable<T> = inPrintOrder<T>(this)): string {
    return super.print(showValue, elements)
  }

  /** The body of `from`. */
  load(values: Iterable<T>, options: DuplicateOptions | undefined): Version {
    const onDuplicate = checkOnDuplicate(options, 'keep')
    for (const value of checkIterable('values', values)) {
      if (onDuplicate === 'keep') this.add(value)
      else if (onDuplicate === 'replace') this.replace(value)
      else this.addOrThrow(value)
    }
    return this.persistent()
  }
}
