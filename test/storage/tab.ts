// The script of the page that browser.test.ts opens. Its exports are the global `tab`.
import { UndoHistory } from '../../src/index.js'
import { indexedDbStorage, keyValueStorage } from '../../src/storage/index.js'
import { storageContract } from '../../src/testing/index.js'
import { boardOf, openHistory, pushed, type Issue } from './board.js'

export let journal: Awaited<ReturnType<typeof openHistory>>
export const errors: string[] = []

export async function open(name: string, { size = 3, version = 1 } = {}) {
  const doubled = (row: Issue) => ({ ...row, points: row.points * 2 })
  journal = await openHistory(indexedDbStorage(name), {
    initial: () => UndoHistory.of(boardOf(size)),
    version,
    migrations: version === 2 ? { 2: { rows: { issues: doubled } } } : {},
    onError: (error: any) => errors.push(error.code),
  })
}

export const row = (id: number) => journal.state.present.issues.get(id)

/** Gives "saved", or the code of the failure. */
export const edit = (id: number, changes: Partial<Issue>) =>
  journal.save(pushed(journal.state, id, changes)).then(
    () => 'saved',
    (error) => error.code,
  )

/** Gives two rows the same number, counting up, and reloads in the middle of the step after `last`. */
export async function saveUntilReload(last: number) {
  for (let points = row(0)!.points + 1; ; points++) {
    void edit(0, { points })
    const saved = edit(1, { points })
    if (points % 2 === 0) void journal.compact()
    if (points === last + 1) location.reload()
    if ((await saved) === 'saved') sessionStorage.resolved = points
  }
}

export async function runContract(kind: 'IndexedDB' | 'localStorage') {
  const checks = storageContract(() => {
    const name = crypto.randomUUID()
    return () =>
      kind === 'IndexedDB' ? indexedDbStorage(name) : keyValueStorage(localStorage, name)
  })
  for (const { run } of checks) await run()
  return checks.length
}
