// These symbols are registered, so that the ESM and CommonJS builds understand each other in one
// process.

/** Answers with the collection's family. Only members of one family can be equal. */
export const FAMILY: unique symbol = /* @__PURE__ */ Symbol.for('perdure.family')
/** Means "no entry" inside the library. Users never see it, so it differs from all they store. */
export const NONE: unique symbol = /* @__PURE__ */ Symbol.for('perdure.none')

/** Stands for a missing entry: return it from an `alter` callback to delete the key. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol.for('perdure.absent')

/** The family of one of our collections or builders, and `undefined` for any other value. */
export function familyOf(value: unknown): string | undefined {
  return (value as { [FAMILY]?: string } | null | undefined)?.[FAMILY]
}

/** The kind of one of our collections or builders, such as `'SortedMap'`. */
export function kindOf(value: unknown): string | undefined {
  return familyOf(value) && (value as { [Symbol.toStringTag]: string })[Symbol.toStringTag]
}

/** Holds the name of an order or equality that the library offers, by which the codec saves it. */
export const BUILT_IN: unique symbol = /* @__PURE__ */ Symbol.for('perdure.builtIn')

export function markBuiltIn<T extends object>(option: T, name: string): T {
  return Object.defineProperty(option, BUILT_IN, { value: name })
}
