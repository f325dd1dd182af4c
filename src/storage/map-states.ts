import { checkFunction, refuse } from '../core/checks.js'
import { historyFromParts, historyParts } from '../state/history/parts.js'
import { UndoHistory } from '../state/index.js'
import type { Upgrade } from './types.js'

/** Refuses the result of a function that forgot to `return`, which would erase the data. */
export function runChecked(what: string, upgrade: Upgrade, old: unknown): unknown {
  const result: unknown = Reflect.apply(upgrade, undefined, [old])
  if (result === undefined && old !== undefined) throw new TypeError(`${what} gave undefined`)
  if (typeof Object(result).then === 'function') throw new TypeError(`${what} gave a promise`)
  return result
}

/**
 * A history with each state changed, those of branches too. Its labels, position and options stay.
 * A migration needs it for a history inside the saved state. If `change` gives a promise, or
 * `undefined` for another state, that is a `TypeError`. O(states).
 */
export function mapStates<Old, New>(
  history: UndoHistory<Old>,
  change: (state: Old) => New,
): UndoHistory<New> {
  if (!UndoHistory.is(history)) refuse('history', 'an UndoHistory', history)
  checkFunction('change', change)
  const parts = historyParts(history)
  const lines = parts.lines.map((line) => ({
    ...line,
    states: line.states.map((state) => runChecked("mapStates's change", change, state)),
  }))
  return historyFromParts({ ...parts, lines }) as UndoHistory<New>
}
