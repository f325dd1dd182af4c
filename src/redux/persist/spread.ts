// `persistCombineReducers` rehydrates a slice as `{ ...initial, ...loaded }`, and tells subscribers
// before any reducer sees the result. A spread keeps only an object's own members. So for that one
// dispatch, a loaded history is given all its members as its own, and the copy works as a history.

import { isPlainObject } from '../../core/built-ins.js'
import { History, isHistory } from '../../state/history/undo-history.js'

const WHOLE = /* @__PURE__ */ Symbol.for('perdure.wholeHistory')

function inheritedKeys(instance: object): PropertyKey[] {
  const prototype: object = Object.getPrototypeOf(instance)
  if (prototype === Object.prototype) return []
  return [...Reflect.ownKeys(prototype), ...inheritedKeys(prototype)]
}

/** An equal history that survives a spread, until the running dispatch has ended. */
function spreadable(given: History): History {
  const history = new History(given.root, given.rules)
  const copy: History = Object.assign(Object.create(History.prototype), history)
  const lent = new Map<PropertyKey, unknown>([[WHOLE, history]])
  for (const key of inheritedKeys(history)) {
    if (key !== 'constructor') lent.set(key, Reflect.get(history, key))
  }
  for (const [key, value] of lent) {
    Object.defineProperty(copy, key, { value, enumerable: true, configurable: true })
  }
  void Promise.resolve().then(() => {
    for (const key of lent.keys()) Reflect.deleteProperty(copy, key)
    Object.freeze(copy)
  })
  return copy
}

/** Prepares the histories in a `REHYDRATE` action, which redux-persist reads after the reducers. */
export function prepareForSpread({ type, payload }: { type: string; payload?: unknown }): void {
  if (type !== 'persist/REHYDRATE' || !isPlainObject(payload)) return
  for (const [key, slice] of Object.entries(payload)) {
    if (isHistory(slice) && !(WHOLE in slice)) Reflect.set(payload, key, spreadable(slice))
  }
}

/** The history that a spread one stands for. Any other state stays as it is. */
export function wholeHistory(state: unknown): unknown {
  return isPlainObject(state) && WHOLE in state ? state[WHOLE] : state
}
