import { isImmutableDefault, isPlain } from '@reduxjs/toolkit'
import { kindOf } from '../core/protocol.js'
import { UndoHistory } from '../state/index.js'

/** The type of `middlewareOptions`: the toolkit's own options, with these fields filled in. */
export interface MiddlewareOptions {
  readonly immutableCheck: { readonly isImmutable: (value: unknown) => boolean }
  readonly serializableCheck: {
    readonly isSerializable: (value: unknown) => boolean
    readonly getEntries: (value: unknown) => [string, unknown][]
  }
}

/** A builder is mutable, so one in an action or in the state is still reported. */
function isVersion(value: unknown): boolean {
  return kindOf(value)?.endsWith('Builder') === false
}

/**
 * Options for `getDefaultMiddleware` that keep the toolkit's development checks on. They accept a
 * collection without looking inside it, in O(1), and check an `UndoHistory`'s present state.
 */
export const middlewareOptions: MiddlewareOptions = {
  immutableCheck: {
    isImmutable: (value) => isImmutableDefault(value) || isVersion(value),
  },
  serializableCheck: {
    isSerializable: (value) => isPlain(value) || isVersion(value),
    getEntries(value) {
      if (UndoHistory.is(value)) return [['present', value.present]]
      return isVersion(value) ? [] : Object.entries(value as object)
    },
  },
}
