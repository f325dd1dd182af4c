import 'fake-indexeddb/auto'
import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'
import type { JournalStorage } from '../../src/core/journal-storage.js'
import { fileStorage } from '../../src/storage/file/index.js'
import { indexedDbStorage } from '../../src/storage/indexed-db.js'
import { keyValueStorage } from '../../src/storage/key-value.js'
import { memoryStorage } from '../../src/storage/memory.js'

const root = mkdtempSync(join(tmpdir(), 'perdure-storage-'))
afterAll(() => rmSync(root, { recursive: true }))

/** The path of a folder that does not exist yet. */
export const newFolder = () => join(root, randomUUID())

/** A store like `localStorage`. */
export function mapStore(items = new Map<string, string>()) {
  return {
    items,
    getItem: (key: string) => items.get(key) ?? null,
    setItem: (key: string, value: string) => void items.set(key, value),
    removeItem: (key: string) => void items.delete(key),
  }
}

/** A store like React Native's. Each call goes through `around`. */
export function asyncStore(
  store = mapStore(),
  around = async <T>(_name: string, call: () => T) => call(),
) {
  return {
    getItem: (key: string) => around('getItem', () => store.getItem(key)),
    setItem: (key: string, value: string) => around('setItem', () => store.setItem(key, value)),
    removeItem: (key: string) => around('removeItem', () => store.removeItem(key)),
  }
}

function place<T>(make: () => T, connect: (made: T) => JournalStorage) {
  return () => {
    const made = make()
    return () => connect(made)
  }
}

/** Each makes an empty place, and gives the function that connects to it. */
export const PLACES = {
  memory: place(memoryStorage, (storage) => storage),
  IndexedDB: place(randomUUID, indexedDbStorage),
  'a folder': place(newFolder, fileStorage),
  'a key-value store': place(mapStore, (store) => keyValueStorage(store, 'board')),
  'an asynchronous key-value store': place(asyncStore, (store) => keyValueStorage(store, 'board')),
}

export const entry = (number: number, ...parts: string[]) => ({
  id: number.toString(16).padStart(16, '0'),
  parts: parts.length > 0 ? parts : [`part of ${number}`],
})
