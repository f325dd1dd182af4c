import { afterEach, expect, test, vi } from 'vitest'
import { indexedDbStorage } from '../../src/storage/indexed-db.js'
import { entry } from './places.js'

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllGlobals()
})

const settled = (request: IDBOpenDBRequest) =>
  new Promise<IDBDatabase | undefined>((resolve, reject) => {
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error)
    request.onblocked = () => reject(new Error('blocked'))
  })

test('a write asks for strict durability, and resolves only once it is complete', async () => {
  const { transaction } = IDBDatabase.prototype
  const completed: unknown[] = []
  vi.spyOn(IDBDatabase.prototype, 'transaction').mockImplementation(function (this: any, ...args) {
    const started = transaction.apply(this, args)
    started.addEventListener('complete', () => completed.push(args[2]))
    return started
  })
  await indexedDbStorage('strict').append(entry(1), undefined)
  expect(completed).toEqual([{ durability: 'strict' }])
})

test('an open storage blocks neither deleting nor upgrading its database', async () => {
  const storage = indexedDbStorage('yielding')
  await storage.append(entry(1), undefined)
  await settled(indexedDB.deleteDatabase('yielding'))
  expect(await storage.read(undefined)).toEqual([])
  const newer = await settled(indexedDB.open('yielding', 2))
  newer!.close()
  await expect(storage.read(undefined)).rejects.toMatchObject({ code: 'STORAGE_NEWER' })
})

test("leaves another program's database alone", async () => {
  const request = indexedDB.open('theirs', 1)
  request.onupgradeneeded = () => request.result.createObjectStore('notes')
  const database = await settled(request)
  await expect(indexedDbStorage('theirs').append(entry(1), undefined)).rejects.toThrow(
    'not a journal',
  )
  expect([...database!.objectStoreNames]).toEqual(['notes'])
})

test('says when the platform has no IndexedDB', async () => {
  vi.stubGlobal('indexedDB', undefined)
  await expect(indexedDbStorage('none').read(undefined)).rejects.toMatchObject({
    code: 'STORAGE_UNAVAILABLE',
    message: 'This platform has no indexedDB',
  })
})
