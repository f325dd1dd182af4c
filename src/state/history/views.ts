// What a history works out when it is read.

import type { Vector } from '../../collections/sequence/index.js'
import { allLines } from './line.js'
import type { HistoryRoot } from './root.js'
import { settleAll } from './seams.js'
import type { Branch } from './types.js'

interface Views<State> {
  past?: Vector<State>
  future?: Vector<State>
  labels?: Vector<string | undefined>
  settled?: HistoryRoot<State>
}

// A selector must get the same vector each time, and a read cannot write to the history.
const views = /* @__PURE__ */ new WeakMap<object, object>()

export function viewsOf<State>(root: HistoryRoot<State>): Views<State> {
  const known = views.get(root) ?? {}
  views.set(root, known)
  return known
}

/** The same history with every state up to date, and no seam. After a rebase, O(n) merges once. */
export function settledRoot<State>(root: HistoryRoot<State>): HistoryRoot<State> {
  const { timeline, index, carry } = root
  if (!carry) return root
  const known = viewsOf(root)
  known.settled ??= { ...root, timeline: settleAll(timeline, index, carry), carry: undefined }
  return known.settled
}

export function branchesOf<State>(root: HistoryRoot<State>): Branch<State>[] {
  if (root.timeline.forks.size === 0) return []
  const { timeline } = settledRoot(root)
  return allLines(timeline)
    .slice(1)
    .map(({ line: { id, start, states, labels }, parent }) => {
      const forkIndex = start - 1 - timeline.start
      return { id, parentId: parent!.line.id, forkIndex, states, labels }
    })
    .sort((a, b) => a.id - b.id)
}
