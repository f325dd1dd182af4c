import type { Description, Part } from '../../core/description.js'
import { checkHistory } from './invariants.js'
import { allLines } from './line.js'
import type { History } from './undo-history.js'

/** As in any collection, the elements are not parts: here, the states. */
function partsOfHistory({ root }: History): Part[] {
  return allLines(root.timeline)
    .flatMap(({ line }) => [line.states, line.labels, line.forks, line.seams])
    .map((collection) => ({ collection }))
}

export const undoHistoryDescription = {
  shape: 'other',
  ordered: true,
  check: checkHistory,
  parts: partsOfHistory,
} satisfies Description<History>
