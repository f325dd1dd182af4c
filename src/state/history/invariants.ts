import { demand } from '../../core/invariant.js'
import { allLines } from './line.js'
import type { History } from './undo-history.js'

/** Checks a history's position and limit, and where its branches hang. */
export function checkHistory(history: History): void {
  const { timeline, group, nextId } = history.root
  const { index, size } = history
  demand(size === timeline.states.size && index >= 0 && index < size, 'there is no present')
  demand(group === undefined || index === size - 1, 'a group is open before the last state')
  const ids = new Set<number>()
  for (const { line, parent, position } of allLines(timeline)) {
    const { id, start, states, labels } = line
    demand(id < nextId && !ids.has(id), "a branch's id is not its own")
    ids.add(id)
    demand(states.size > 0 && states.size === labels.size, 'states and labels differ in number')
    const steps = start - timeline.start + states.size - 1
    demand(steps <= history.rules.limit, 'there are more steps than the limit')
    let least = parent ? start : start + 1
    for (const seam of line.seams) {
      demand(seam.start >= least && seam.start < start + states.size, 'a seam marks no step')
      demand(history.root.carry !== undefined, 'there is a seam, and no way across it')
      least = seam.start + 1
    }
    if (!parent) continue
    const from = start - 1 - parent.line.start
    demand(from >= 0 && from < parent.line.states.size - 1, 'a branch leaves no inner state')
    const ascends = position === 0 || parent.line.forks.get(position - 1)!.start <= start
    demand(ascends, 'the branches are not in order')
  }
}
