import { expect, test } from 'vitest'
import { keyValueStorage } from '../../src/storage/key-value.js'
import { entry, mapStore } from './places.js'

const HEAD = 'perdure:"board":head'

async function filled() {
  const store = mapStore()
  const storage = keyValueStorage(store, 'board')
  for (const n of [1, 2, 3]) await storage.append(entry(n), n > 1 ? entry(n - 1).id : undefined)
  return { store, storage }
}

test("one journal's name never reaches another's items", async () => {
  const store = mapStore()
  const names = ['', 'a', 'a:1', 'a":1', 'a":head', '__proto__', '\ud800', '\ud801']
  for (const [i, name] of names.entries()) {
    expect(await keyValueStorage(store, name).append(entry(i), undefined)).toBe(true)
  }
  for (const [i, name] of names.entries()) {
    expect(await keyValueStorage(store, name).read(undefined)).toEqual([entry(i)])
  }
})

test('replacing frees the items of what was replaced', async () => {
  const { store, storage } = await filled()
  await storage.replace(entry(2, 'a', 'b'))
  await storage.replace(entry(3, 'whole'))
  expect([...store.items.keys()]).toEqual([HEAD, 'perdure:"board":b:0', 'perdure:"board":b:1'])
})

test('a snapshot that does not fit gives its room back', async () => {
  const { store, storage } = await filled()
  const before = new Map(store.items)
  store.setItem = (key, value) => {
    if (value === 'too much') throw new DOMException('full', 'QuotaExceededError')
    store.items.set(key, value)
  }
  await expect(storage.replace(entry(3, 'fits', 'too much'))).rejects.toThrow('full')
  expect(store.items).toEqual(before)
})

test.each([
  ['missing', undefined, 'STORAGE_DAMAGED'],
  ['cut off', '{"journal":1,"fir', 'STORAGE_DAMAGED'],
  ['senseless', '{"journal":1,"first":3,"last":1,"firstSlot":3,"stale":1}', 'STORAGE_DAMAGED'],
  ['newer', '{"journal":2}', 'STORAGE_NEWER'],
])('nothing is written under a head that is %s', async (_, head, code) => {
  const { store, storage } = await filled()
  if (head) store.setItem(HEAD, head)
  else store.removeItem(HEAD)
  const before = new Map(store.items)
  await expect(storage.read(undefined)).rejects.toMatchObject({ code })
  await expect(storage.append(entry(4), undefined)).rejects.toMatchObject({ code })
  expect(store.items).toEqual(before)
})

test('refuses what is no store or no key', () => {
  expect(() => keyValueStorage(new Map() as any, 'board')).toThrow("the store's getItem")
  expect(() => keyValueStorage(mapStore(), undefined as any)).toThrow('key')
})
