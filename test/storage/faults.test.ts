// Fails each call that a journal makes to the platform, one run for each, and then opens it again.
import { randomUUID } from 'node:crypto'
import { existsSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { fileStorage } from '../../src/storage/file/index.js'
import { indexedDbStorage, keyValueStorage, memoryStorage } from '../../src/storage/index.js'
import { StorageError, type JournalStorage } from '../../src/storage/index.js'
import { boardOf, edited, openBoard, rowsOf, stateIn, unwatched, type Issue } from './board.js'
import { fsHook } from './fs-hook.js'
import { asyncStore, mapStore, newFolder } from './places.js'

vi.mock('node:fs/promises', async (real) => (await import('./fs-hook.js')).hooked(await real()))
afterEach(() => {
  fsHook.reset()
  vi.restoreAllMocks()
})

/** A call fails with no effect, or after its effect, or is the first of all that a crash stops. */
const MODES = ['before', 'after', 'crash'] as const

class Fault {
  isArmed = false
  private calls = 0

  constructor(
    readonly mode: (typeof MODES)[number],
    private readonly at: number,
  ) {}

  get hasStruck() {
    return this.calls > this.at
  }

  strikes() {
    if (!this.isArmed) return false
    const call = this.calls++
    return this.mode === 'crash' ? call >= this.at : call === this.at
  }

  around = async <T>(_name: string, run: () => T): Promise<Awaited<T>> => {
    if (!this.strikes()) return await run()
    if (this.mode === 'after') await run()
    throw new Error('injected')
  }
}

interface Place {
  connect(): JournalStorage
  /** Does what the end of the process would. */
  restart?(): void
}

const PLACES: Record<string, (fault: Fault) => Place> = {
  memory({ around }) {
    const storage = memoryStorage()
    return {
      connect: () => ({
        read: (after) => around('read', () => storage.read(after)),
        append: (entry, after) => around('append', () => storage.append(entry, after)),
        replace: (entry) => around('replace', () => storage.replace(entry)),
      }),
    }
  },
  'a key-value store'({ around }) {
    const store = asyncStore(mapStore(), around)
    return { connect: () => keyValueStorage(store, 'board') }
  },
  'a folder'(fault) {
    const folder = newFolder()
    fsHook.around = async ({ name, args, run }) => {
      // These runs lose no power, so a real sync would only cost time.
      if (name.endsWith('sync')) return fault.around(name, () => {})
      if (name !== 'write' || fault.mode !== 'crash') return fault.around(name, run)
      const wasAlive = !fault.hasStruck
      if (!fault.strikes()) return run()
      if (wasAlive) await run([args[0].subarray(0, args[0].length >> 1)])
      throw new Error('injected')
    }
    return {
      connect: () => unwatched(fileStorage(folder)),
      restart() {
        const names = existsSync(folder) ? readdirSync(folder) : []
        for (const name of names) if (name.startsWith('lock.')) rmSync(join(folder, name))
      },
    }
  },
  IndexedDB(fault) {
    vi.restoreAllMocks()
    const methods = ['add', 'delete', 'getAll', 'openCursor', 'index'] as const
    for (const method of methods) {
      const real: any = IDBObjectStore.prototype[method]
      vi.spyOn(IDBObjectStore.prototype, method).mockImplementation(function (this: any, ...args) {
        if (!fault.strikes()) return real.apply(this, args)
        if (fault.mode !== 'after') throw new Error('injected')
        const request = real.apply(this, args)
        request.addEventListener?.('success', () => this.transaction.abort())
        return request
      })
    }
    const name = randomUUID()
    return { connect: () => unwatched(indexedDbStorage(name)) }
  },
}

const quiet = { onError() {} }
const first = boardOf()
const second = edited(first, 0, { title: 'Second' })
const third = edited(edited(second, 1, { title: 'Third' }), 5, {})
const fourth = edited(third, 2, { title: 'Fourth' })

const doubled = (row: Issue) => ({ ...row, points: row.points * 2 })
const version2 = { ...quiet, version: 2, migrations: { 2: { rows: { issues: doubled } } } }

/** Whether the work succeeded. Any failure must be a `StorageError`. */
const succeeds = (work: Promise<unknown>) =>
  work.then(
    () => true,
    (error) => (StorageError.is(error) ? false : Promise.reject(error)),
  )

async function storeSecond({ connect }: Place) {
  const journal = await openBoard(connect(), quiet)
  await journal.compact()
  await journal.save(second)
  return journal
}

async function struck(fault: Fault, place: Place, work: () => Promise<unknown>) {
  fault.isArmed = true
  const isDone = await succeeds(work())
  fault.isArmed = false
  if (fault.mode === 'crash') place.restart?.()
  return isDone
}

async function reopened(place: Place, options = quiet) {
  place.restart?.()
  return rowsOf(await stateIn(openBoard(place.connect(), options)))
}

/** After a crash a new journal must be able to save, and after any other fault the same one. */
async function expectToGoOn(fault: Fault, place: Place, survivor: ReturnType<typeof openBoard>) {
  const journal = await (fault.mode === 'crash' ? openBoard(place.connect()) : survivor)
  await journal.save(fourth)
  await journal.compact()
  expect(await reopened(place)).toEqual(rowsOf(fourth))
}

const SCENES: Record<string, (fault: Fault, place: Place) => Promise<void>> = {
  async 'the first opening'(fault, place) {
    await struck(fault, place, () => openBoard(place.connect(), quiet))
    expect(await reopened(place)).toEqual(rowsOf(first))
  },
  async 'a save'(fault, place) {
    const journal = await storeSecond(place)
    const isSaved = await struck(fault, place, () => journal.save(third))
    expect((isSaved ? [third] : [second, third]).map(rowsOf)).toContainEqual(await reopened(place))
    await expectToGoOn(fault, place, Promise.resolve(journal))
  },
  async 'a compaction'(fault, place) {
    const journal = await storeSecond(place)
    await struck(fault, place, () => journal.compact())
    expect(await reopened(place)).toEqual(rowsOf(second))
    await expectToGoOn(fault, place, Promise.resolve(journal))
  },
  async 'a migration'(fault, place) {
    await storeSecond(place)
    await struck(fault, place, () => openBoard(place.connect(), version2))
    expect(await reopened(place, version2)).toEqual(rowsOf(second).map(doubled))
  },
}

describe.each(Object.entries(PLACES))('%s', (_, newPlace) => {
  test.each(Object.entries(SCENES))('loses nothing when any call of %s fails', async (_, scene) => {
    for (const mode of MODES) {
      let at = 0
      for (; ; at++) {
        const fault = new Fault(mode, at)
        await scene(fault, newPlace(fault)).catch((cause) => {
          throw new Error(`With the fault "${mode}" at call ${at}: ${cause}`, { cause })
        })
        if (!fault.hasStruck) break
      }
      expect(at).toBeGreaterThan(0)
    }
  })
})
