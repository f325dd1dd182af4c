import type { Show } from '../../core/base-collection.js'
import { BaseSet, BaseSetBuilder } from '../../core/base-set.js'
import { checkIterable, checkOnDuplicate, type DuplicateOptions } from '../../core/checks.js'
import { decideDuplicate } from '../../core/keyed.js'
import { hasNaturalOrder } from '../../core/order.js'
import { kindOf } from '../../core/protocol.js'
import type { ReadableSet } from '../../core/set.js'
import { withBuilder, withVersion } from './faces.js'
import type { BaseClass, HashedBuilder, HashedVersion } from './faces.js'
import { createRules, type HashedRules, type HashOptions, type Store } from './rules.js'

export type SetOptions = HashOptions<unknown> & DuplicateOptions

type Reader = ReadableSet<unknown> &
  Pick<HashedVersion, 'rules'> & { print(show: Show, elements?: Iterable<unknown>): string }

function withPrintOrder(Base: BaseClass): BaseClass {
  return class extends (Base as new () => Reader) {
    override print(showValue: Show): string {
      return super.print(showValue, this.inPrintOrder())
    }

    private inPrintOrder(): Iterable<unknown> {
      if (this.rules.store.name === 'Ordered') return this
      try {
        return this.every((value) => hasNaturalOrder(value)) ? this.toSorted() : this
      } catch {
        // One element's `compareTo` refused another. Printing must not fail for that.
        return this
      }
    }
  }
}

export const StoreSetBuilder = /* @__PURE__ */ withBuilder(
  /* @__PURE__ */ withPrintOrder(BaseSetBuilder),
)
const SetBase = /* @__PURE__ */ withVersion(/* @__PURE__ */ withPrintOrder(BaseSet))

export class StoreSet extends SetBase {
  transient(): HashedBuilder {
    return new StoreSetBuilder(this)
  }

  emptyWith(options: SetOptions | undefined): StoreSet {
    return emptySet(createRules(this.rules.store, 1, options))
  }
}

function emptySet(rules: HashedRules): StoreSet {
  return new StoreSet(rules.store.empty, rules)
}

/** The factory of the sets of one kind, from the empty one that has no options. */
export function createFactoryOf<Factory>(plain: StoreSet): Factory {
  const empty = (options?: SetOptions): StoreSet =>
    options === undefined ? plain : plain.emptyWith(options)
  const from = (values: Iterable<unknown>, options?: SetOptions): unknown => {
    const decide = decideDuplicate(checkOnDuplicate(options, 'keep'))
    const builder = empty(options).transient()
    for (const value of checkIterable('values', values)) builder.write(value, value, decide)
    return builder.persistent()
  }
  return {
    empty,
    from,
    of: (...values: unknown[]) => from(values),
    is: (value: unknown) => kindOf(value) === kindOf(plain),
  } as Factory
}

/** The factory of the sets on one store. Each kind states its public type for itself. */
export function createSetFactory<Factory>(store: Store): Factory {
  return createFactoryOf(emptySet(createRules(store, 1, undefined)))
}
