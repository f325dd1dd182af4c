import { describe, expect, test, vi } from 'vitest'
import { Table, UndoHistory } from '../../src/index.js'
import { memoryStorage, openJournal, StorageError } from '../../src/storage/index.js'
import { PART_LENGTH } from '../../src/storage/record.js'
import { boardOf, contentsOf, edited, issue, issues, openBoard, openHistory } from './board.js'
import { pushed, rowsOf, stateIn, storedSize, unwatched } from './board.js'
import { PLACES } from './places.js'

const quota = () => new DOMException('no room', 'QuotaExceededError')

test.each(Object.entries(PLACES))('a history comes back from %s', async (_, newPlace) => {
  const connect = newPlace()
  const journal = await openHistory(connect())
  await journal.save(pushed(journal.state, 1, { title: 'Tab\t, line\n, half \ud83d' }))
  await journal.compact()
  await journal.save(pushed(journal.state, 7, { points: 8 }))
  await journal.save(journal.state.undo())
  await journal.close()
  const initial = vi.fn()
  const loaded = await stateIn(openHistory(connect(), { initial }))
  expect(contentsOf(loaded)).toEqual(contentsOf(journal.state))
  expect(loaded.redo().present.issues.by('points').at(-1)?.id).toBe(7)
  expect(initial).not.toHaveBeenCalled()
})

test('any value can be the state', async () => {
  const storage = memoryStorage()
  const open = () => openJournal<unknown>({ storage, initial: async () => 'first' })
  const journal = await open()
  for (const value of [undefined, 0, null, NaN, [1n], new Date(5), new Map([[1, 2]]), '']) {
    await journal.save(value)
    expect(await stateIn(open())).toEqual(value)
  }
})

test('a long text is cut into parts between its characters', async () => {
  for (const text of ['😀'.repeat(PART_LENGTH), `x${'😀'.repeat(PART_LENGTH)}`]) {
    const storage = memoryStorage()
    const open = () => openJournal({ storage, initial: () => text })
    await open()
    const [{ parts }] = await storage.read(undefined)
    expect(parts.filter((part) => part.length > PART_LENGTH || /\p{Cs}/u.test(part))).toEqual([])
    expect((await stateIn(open())) === text).toBe(true)
  }
})

describe('costs', () => {
  test('saves in quick succession share a write, and the same state needs none', async () => {
    const storage = memoryStorage()
    const journal = await openBoard(storage)
    for (let points = 0; points < 50; points++) journal.save(edited(journal.state, 1, { points }))
    await journal.flush()
    await journal.save(journal.state)
    expect(await storage.read(undefined)).toHaveLength(2)
    expect((await stateIn(openBoard(storage))).issues.get(1)?.points).toBe(49)
  })

  test('the first save after opening reads few rows, and writes under 1 kB', async () => {
    const storage = memoryStorage()
    let history = UndoHistory.of(boardOf(5000))
    for (let step = 0; step < 1000; step++) history = pushed(history, step, { points: 9 })
    await stateIn(openHistory(storage, { initial: () => history }))
    const journal = await openHistory(storage)
    const read = new Set<unknown>()
    for (const row of journal.state.present.issues) {
      const { title } = row
      Object.defineProperty(row, 'title', { enumerable: true, get: () => read.add(row) && title })
    }
    const before = await storedSize(storage)
    await journal.save(pushed(journal.state, 2500, { points: 9 }))
    expect((await storedSize(storage)) - before).toBeLessThan(1000)
    expect(read.size).toBe(1)
  })

  test('compacts by itself, and stays within three times a snapshot', async () => {
    const storage = memoryStorage()
    const journal = await openBoard(storage, { initial: () => boardOf(1000) })
    const snapshot = await storedSize(storage)
    let most = 0
    for (let step = 0; step < 1500; step++) {
      await journal.save(edited(journal.state, step % 1000, { points: step }))
      await new Promise(setImmediate)
      most = Math.max(most, await storedSize(storage))
    }
    await journal.close()
    expect(most).toBeLessThan(3 * snapshot)
    expect(rowsOf(await stateIn(openBoard(storage)))).toEqual(rowsOf(journal.state))
  })

  test('a save does not wait for a compaction, which does not lose it', async () => {
    const storage = memoryStorage()
    const journal = await openBoard(storage, { initial: () => boardOf(5000) })
    await journal.save(edited(journal.state, 1, { title: 'Before' }))
    let now = 0
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 10))
    const replace = vi.spyOn(storage, 'replace')
    const compacted = journal.compact()
    await new Promise(setImmediate)
    await journal.save(edited(journal.state, 2, { title: 'During' }))
    expect(replace).not.toHaveBeenCalled()
    await compacted
    clock.mockRestore()
    expect(await storage.read(undefined)).toHaveLength(2)
    expect(rowsOf(await stateIn(openBoard(storage)))).toEqual(rowsOf(journal.state))
  })
})

describe('failures', () => {
  test('a full storage keeps the state in memory, and a later save stores everything', async () => {
    const storage = memoryStorage()
    const onError = vi.fn()
    const journal = await openBoard(storage, { onError })
    vi.spyOn(storage, 'append').mockRejectedValueOnce(quota())
    const error = await journal.save(edited(journal.state, 0, { title: 'A' })).catch((e) => e)
    expect(StorageError.is(error) && error.code).toBe('STORAGE_FULL')
    await journal.save(edited(journal.state, 1, { title: 'B' }))
    const titles = rowsOf(await stateIn(openBoard(storage))).map(({ title }) => title)
    expect(titles).toEqual(['A', 'B', 'Issue 2'])
    expect(onError).not.toHaveBeenCalled()
  })

  test('opens although the first snapshot does not fit', async () => {
    const storage = memoryStorage()
    const onError = vi.fn()
    vi.spyOn(storage, 'append').mockRejectedValueOnce(quota())
    const journal = await openBoard(storage, { onError })
    expect(onError.mock.calls).toMatchObject([[{ code: 'STORAGE_FULL' }]])
    await journal.flush()
    expect(await storage.read(undefined)).toHaveLength(1)
  })

  test('onError hears once of a failed write that nobody awaits', async () => {
    const storage = memoryStorage()
    const onError = vi.fn()
    const journal = await openBoard(storage, { onError })
    vi.spyOn(storage, 'append').mockRejectedValueOnce(new Error('unplugged'))
    for (const points of [7, 8, 9]) void journal.save(edited(journal.state, 0, { points }))
    await new Promise(setImmediate)
    expect(onError.mock.calls).toMatchObject([[{ code: 'STORAGE_UNAVAILABLE' }]])
  })

  test('an append that was stored although it failed counts once', async () => {
    const storage = unwatched(memoryStorage())
    const open = () => openJournal({ storage, initial: () => ['a'] })
    const journal = await open()
    const { append } = storage
    vi.spyOn(storage, 'append').mockImplementationOnce(async (...given) => {
      await append(...given)
      throw new Error('the answer was lost')
    })
    await expect(journal.save(['a', 'b'])).rejects.toThrow('lost')
    await journal.save(['a'])
    expect(await stateIn(open())).toEqual(['a'])
  })

  test('a value that cannot be saved is refused with its path, and stops no later save', async () => {
    const storage = memoryStorage()
    const open = () => openJournal<object>({ storage, initial: () => ({}) })
    const journal = await open()
    await expect(journal.save({ onClick() {} })).rejects.toThrow('onClick')
    await journal.save({ fine: true })
    expect(await stateIn(open())).toEqual({ fine: true })
  })

  test('a table that the code no longer names is not opened, and not lost', async () => {
    const storage = memoryStorage()
    await stateIn(openBoard(storage))
    await expect(openBoard(storage, { named: {} })).rejects.toMatchObject({
      code: 'STORAGE_MIGRATION',
      message: expect.stringContaining('"issues"'),
    })
    expect(rowsOf(await stateIn(openBoard(storage)))).toEqual(rowsOf(boardOf()))
  })

  test('writes the whole state again after the storage was emptied', async () => {
    let place = memoryStorage()
    const journal = await openBoard({
      read: (after) => place.read(after),
      append: (entry, after) => place.append(entry, after),
      replace: (entry) => place.replace(entry),
    })
    place = memoryStorage()
    await journal.save({ issues: Table.from([issue(9)], issues) })
    expect(rowsOf(await stateIn(openBoard(place)))).toEqual([issue(9)])
  })

  test('closing stores what is unsaved, and refuses later saves', async () => {
    const storage = memoryStorage()
    const journal = await openBoard(storage)
    const last = edited(journal.state, 0, { points: 9 })
    void journal.save(last)
    await journal.close()
    await expect(journal.save(boardOf())).rejects.toThrow('closed')
    expect(rowsOf(await stateIn(openBoard(storage)))).toEqual(rowsOf(last))
  })
})

test.each([
  [{ storage: new Map() }, 'storage'],
  [{ initial: {} }, 'initial'],
  [{ verison: 2 }, 'verison'],
  [{ version: 1.5 }, 'version'],
  [{ migrations: { 2: {} } }, 'the key of a migration'],
  [{ version: 2, migrations: { 2: () => {} } }, 'migrations[2]'],
  [{ version: 2, migrations: { 2: { row: {} } } }, 'row'],
  [{ version: 2, migrations: { 2: { rows: { isues: Object } } } }, 'isues'],
  [{ onError: true }, 'onError'],
  [{ reduxPersist: { key: 'root' } }, 'reduxPersist.storage'],
])('refuses the options %j', async (options, word) => {
  await expect(openBoard(memoryStorage(), options as object)).rejects.toThrow(word)
})
