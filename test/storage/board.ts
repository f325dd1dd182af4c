// The state that the journal's tests save: a table of issues, alone or in an undo history.
import { Table, UndoHistory } from '../../src/index.js'
import { openJournal, type JournalOptions, type JournalStorage } from '../../src/storage/index.js'

export interface Issue {
  id: number
  title: string
  points: number
}

export const issues = {
  id: (issue: Issue) => issue.id,
  indexes: { points: (issue: Issue) => issue.points },
}

export const issue = (id: number): Issue => ({ id, title: `Issue ${id}`, points: id % 5 })

export function boardOf(size = 3) {
  const rows = Array.from({ length: size }, (_, id) => issue(id))
  return { issues: Table.from(rows, issues) }
}

export type Board = ReturnType<typeof boardOf>

export const edited = (board: Board, id: number, changes: Partial<Issue>): Board => ({
  ...board,
  issues: board.issues.set({ ...(board.issues.get(id) ?? issue(id)), ...changes }),
})

export const pushed = (history: UndoHistory<Board>, id: number, changes: Partial<Issue>) =>
  history.push(edited(history.present, id, changes))

export const rowsOf = (board: Board) => [...board.issues]

/** Each state's rows, and the position among them. */
export const contentsOf = ({ past, present, future }: UndoHistory<Board>) => ({
  index: past.size,
  states: [...past, present, ...future].map(rowsOf),
})

export const openBoard = (storage: JournalStorage, options?: Partial<JournalOptions<Board>>) =>
  openJournal({ storage, initial: () => boardOf(), named: { issues }, ...options })

export const openHistory = (
  storage: JournalStorage,
  options?: Partial<JournalOptions<UndoHistory<Board>>>,
) =>
  openJournal({ storage, initial: () => UndoHistory.of(boardOf()), named: { issues }, ...options })

/** The same place, for a writer who hears of no other until it saves or refreshes. */
export const unwatched = (storage: JournalStorage): JournalStorage => ({
  read: (after) => storage.read(after),
  append: (entry, after) => storage.append(entry, after),
  replace: (entry) => storage.replace(entry),
  close: async () => storage.close?.(),
})

/** The state that a journal opens with. */
export async function stateIn<State>(opening: ReturnType<typeof openJournal<State>>) {
  const journal = await opening
  await journal.close()
  return journal.state
}

export const storedSize = async (storage: JournalStorage) =>
  (await storage.read(undefined)).flatMap(({ parts }) => parts).join('').length
