import { describe, expect, test, vi } from 'vitest'
import { Table, UndoHistory } from '../../src/index.js'
import { persistTransform } from '../../src/redux/index.js'
import { mapStates, memoryStorage, openJournal } from '../../src/storage/index.js'
import type { JournalOptions, JournalStorage } from '../../src/storage/index.js'
import { boardOf, edited, issues, openBoard, openHistory, pushed, rowsOf } from './board.js'
import { stateIn, unwatched, type Issue } from './board.js'
import { mapStore } from './places.js'

/** Reads fields that the stored rows lack, and so throws on a row that was not migrated. */
const keyed = {
  id: (row: any) => row.key.toUpperCase(),
  indexes: { length: (row: any) => row.name.length },
}
const toKeyed = ({ id, title }: Issue) => ({ key: `k${id}`, name: title })

const upgrade = (storage: JournalStorage, options: Partial<JournalOptions<any>>) =>
  openJournal<any>({ storage, initial: vi.fn(), named: { issues: keyed }, version: 2, ...options })

/** A snapshot with one step, and a log with two more, the last of them undone. */
async function storedHistory() {
  const storage = memoryStorage()
  const journal = await openHistory(storage)
  await journal.save(pushed(journal.state, 0, { title: 'A' }))
  await journal.compact()
  await journal.save(pushed(journal.state, 1, { title: 'BB' }))
  await journal.save(pushed(journal.state, 3, { title: 'CCC' }).undo())
  await journal.close()
  return storage
}

test('rows change before ids and indexes are read, once each, in every state', async () => {
  const storage = await storedHistory()
  const rows = vi.fn(toKeyed)
  const state = (board: object) => ({ ...board, tags: [] })
  const options = { migrations: { 2: { rows: { issues: rows }, state } } }
  // The second opening finds what the first has migrated.
  for (let opening = 0; opening < 2; opening++) {
    const { past, present, future } = await stateIn(upgrade(storage, options))
    const states = [...past, present, ...future]
    expect(states.map(({ issues }) => issues.by('length').at(0).name).join()).toBe('Issue 0,A,A,A')
    expect(states.map(({ tags }) => tags)).toEqual([[], [], [], []])
    expect(future.first().issues.get('K3')).toEqual({ key: 'k3', name: 'CCC' })
    expect(new Set(states.map(({ issues }) => issues.get('K2'))).size).toBe(1)
    expect(rows).toHaveBeenCalledTimes(6)
    expect(await storage.read(undefined)).toHaveLength(1)
  }
})

test("each version's state sees that version's rows", async () => {
  const storage = memoryStorage()
  await stateIn(openBoard(storage))
  const migrations = {
    2: { rows: { issues: (row: Issue) => ({ ...row, points: row.points * 10 }) } },
    3: { state: (old: any) => ({ ...old, total: rowsOf(old).reduce((n, r) => n + r.points, 0) }) },
    4: { rows: { issues: toKeyed } },
    5: { rows: { issues: (row: any) => ({ ...row, name: `${row.name}!` }) } },
  }
  const state = await stateIn(upgrade(storage, { version: 5, migrations }))
  expect(state.total).toBe(30)
  expect(state.issues.get('K1')).toEqual({ key: 'k1', name: 'Issue 1!' })
})

test("a later version's id may give all old rows the same id", async () => {
  const storage = await storedHistory()
  const named = { issues: { id: (row: any) => `${row.team}-${row.number}` } }
  const migrations = {
    2: { state: (old: any) => ({ ...old, size: old.issues.size }) },
    3: { rows: { issues: ({ id, title }: Issue) => ({ team: 'web', number: id, title }) } },
  }
  const { present } = await stateIn(upgrade(storage, { version: 3, named, migrations }))
  expect([present.size, present.issues.get('web-1').title]).toEqual([3, 'BB'])
})

test("an earlier version's state can read an index, although rows change later", async () => {
  const migrations = {
    2: { state: (old: any) => ({ ...old, most: old.issues.by('points').at(2).id }) },
    3: { rows: { issues: (row: Issue) => ({ ...row, points: -row.points }) } },
  }
  const options = { version: 3, named: { issues }, migrations }
  const { present } = await stateIn(upgrade(await storedHistory(), options))
  expect([present.most, present.issues.by('points').at(0).id]).toEqual([2, 2])
})

describe("state may mend rows that today's indexes refuse", () => {
  const odd = { key: (row: Issue) => row.id % 2, unique: true }
  const open = async (indexes: object, mend: (table: any) => unknown) =>
    upgrade(await storedHistory(), {
      named: { issues: { id: issues.id, indexes } },
      migrations: { 2: { state: (old: any) => ({ issues: mend(old.issues) }) } },
    })

  test('by deleting those that repeat a unique key', async () => {
    const { state } = await open({ odd }, (table) => table.deleteAll([2, 3]))
    expect(state.present.issues.by('odd').get(1).title).toBe('BB')
    expect(() => state.present.issues.set({ id: 4 })).toThrow('unique index odd')
    expect(state.undo().present.issues.get(0)).toBe(state.present.issues.get(0))
  })

  test('by adding the field that a key reads', async () => {
    const owned = (table: any) => table.setAll([...table].map((row) => ({ ...row, owner: 'Web' })))
    const { state } = await open({ owner: (row: any) => row.owner.toLowerCase() }, owned)
    expect(state.present.issues.by('owner').getAll('web')).toHaveLength(3)
  })

  test('and fails if it does not', async () => {
    await expect(open({ odd }, (table) => table)).rejects.toMatchObject({
      code: 'STORAGE_MIGRATION',
      message: expect.stringContaining('unique index odd'),
    })
  })
})

test('mapStates upgrades a history inside the state', async () => {
  const storage = memoryStorage()
  const history = UndoHistory.of(1).push(2).push(3).undo()
  await stateIn(openJournal({ storage, initial: () => ({ history }) }))
  const state = (old: any) => ({ history: mapStates(old.history, String) })
  const loaded = (await stateIn(upgrade(storage, { migrations: { 2: { state } } }))).history
  expect([...loaded.past, loaded.present, ...loaded.future]).toEqual(['1', '2', '3'])
  expect(loaded.present).toBe('2')
})

test.each([
  ['throws', { 2: { rows: { issues: () => JSON.parse('{') } } }, 'JSON'],
  ['is missing', {}, 'no entry for version 2'],
  ['forgets to return', { 2: { rows: { issues: toKeyed }, state() {} } }, 'state gave undefined'],
  [
    'forgets to return in mapStates',
    {
      2: {
        rows: { issues: toKeyed },
        state: (old: any) => mapStates(UndoHistory.of(old), () => {}),
      },
    },
    'change gave undefined',
  ],
  ['is async', { 2: { rows: { issues: async () => ({}) } } }, 'rows.issues gave a promise'],
  [
    'gives two rows one id',
    { 2: { rows: { issues: () => ({ key: 'k', name: '' }) } } },
    'the same',
  ],
  [
    'gives what cannot be saved',
    { 2: { rows: { issues: toKeyed }, state: () => isNaN } },
    'encode',
  ],
])('a migration that %s changes nothing', async (_, migrations, reason) => {
  const storage = await storedHistory()
  const before = await storage.read(undefined)
  await expect(upgrade(storage, { migrations })).rejects.toMatchObject({
    code: 'STORAGE_MIGRATION',
    message: expect.stringContaining(reason),
  })
  expect(await storage.read(undefined)).toEqual(before)
})

test('older code neither opens nor overwrites a newer version', async () => {
  const storage = memoryStorage()
  const old = await openBoard(unwatched(storage))
  await stateIn(upgrade(storage, { migrations: { 2: { rows: { issues: toKeyed } } } }))
  const before = await storage.read(undefined)
  const newer = { code: 'STORAGE_NEWER' }
  await expect(old.save(edited(old.state, 0, { points: 9 }))).rejects.toMatchObject(newer)
  await expect(old.compact()).rejects.toMatchObject(newer)
  await expect(openBoard(storage)).rejects.toMatchObject(newer)
  expect(old.state.issues.get(0)?.points).toBe(9)
  expect(await storage.read(undefined)).toEqual(before)
})

test("an old tab's save during a migration is migrated too", async () => {
  const storage = unwatched(memoryStorage())
  const old = await openBoard(storage)
  const { append } = storage
  vi.spyOn(storage, 'append').mockImplementationOnce(async (...given) => {
    await old.save(edited(old.state, 0, { title: 'Late' }))
    return append(...given)
  })
  const state = await stateIn(
    upgrade(storage, { migrations: { 2: { rows: { issues: toKeyed } } } }),
  )
  expect(state.issues.get('K0').name).toBe('Late')
})

describe('from redux-persist', () => {
  /** Has the real library store a state. */
  async function persisted(state: object, transforms: any[]) {
    const { createPersistoid } = (await import('redux-persist')) as any
    const store = mapStore()
    const storage = { setItem: async (key: string, text: string) => store.setItem(key, text) }
    const persistoid = createPersistoid({ key: 'root', storage, transforms })
    persistoid.update({ ...state, _persist: { version: -1, rehydrated: true } })
    await persistoid.flush()
    return store
  }

  test('what persistTransform stored is migrated, and is the first snapshot', async () => {
    const store = await persisted(boardOf(), [persistTransform({ named: { issues } })])
    const before = new Map(store.items)
    const storage = memoryStorage()
    const options = {
      initial: () => ({ issues: Table.from([], keyed), theme: 'dark' }),
      migrations: { 2: { rows: { issues: toKeyed } } },
    }
    await stateIn(upgrade(storage, { ...options, reduxPersist: { storage: store, key: 'root' } }))
    const state = await stateIn(upgrade(storage, options))
    expect(Object.keys(state)).toEqual(['issues', 'theme'])
    expect(state.issues.get('K2')).toEqual({ key: 'k2', name: 'Issue 2' })
    expect(store.items).toEqual(before)
  })

  test('opens changes to a base, and slices that had no transform', async () => {
    const base = boardOf()
    const board = edited(base, 1, { points: 9 })
    const store = await persisted(board, [persistTransform({ named: { issues }, base })])
    const reduxPersist = { storage: store, key: 'root', base }
    expect(rowsOf(await stateIn(openBoard(memoryStorage(), { reduxPersist })))).toEqual(
      rowsOf(board),
    )
    const plain = {
      storage: await persisted({ prices: { $: 1 }, uses: { perdure: '^1' } }, []),
      key: 'root',
    }
    expect(await stateIn(openBoard(memoryStorage(), { reduxPersist: plain }))).toMatchObject({
      prices: { $: 1 },
      uses: { perdure: '^1' },
    })
  })

  test('an item that cannot be read leaves the journal empty', async () => {
    const storage = memoryStorage()
    const store = mapStore(new Map([['persist:root', '{"issues":"{']]))
    await expect(
      openBoard(storage, { reduxPersist: { storage: store, key: 'root' } }),
    ).rejects.toMatchObject({ code: 'STORAGE_DAMAGED' })
    expect(await storage.read(undefined)).toEqual([])
  })
})
