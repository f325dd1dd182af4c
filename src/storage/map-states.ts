import { checkFunction, refuse } from '../core/checks.js'
import { historyFromParts, historyParts } from '../state/history/parts.js'
import { UndoHistory } from '../state/index.js'

/**
 * A history with each state changed, those of branches too. Its labels, position and options stay.
 * A migration needs it for a history inside the saved state. O(states).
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
    states: line.states.map((state) => change(state as Old)),
  }))
  return historyFromParts({ ...parts, lines }) as UndoHistory<New>
}
