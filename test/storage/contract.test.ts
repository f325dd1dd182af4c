import { describe, expect, test } from 'vitest'
import type { JournalStorage } from '../../src/core/journal-storage.js'
import { memoryStorage } from '../../src/storage/memory.js'
import { storageContract } from '../../src/testing/index.js'
import { PLACES } from './places.js'

describe.each(Object.entries(PLACES))('%s', (_, newPlace) => {
  for (const { name, run } of storageContract(newPlace)) test(name, run)
})

const FLAWS: Record<string, (sound: JournalStorage) => Partial<JournalStorage>> = {
  'ignores the id to read after': (sound) => ({ read: () => sound.read(undefined) }),
  'sorts entries by id': (sound) => ({
    read: async (after) => [...(await sound.read(after))].sort((a, b) => (a.id < b.id ? -1 : 1)),
  }),
  'drops empty parts': (sound) => ({
    append: ({ id, parts }, after) => sound.append({ id, parts: parts.filter(Boolean) }, after),
  }),
  'checks and appends in two steps': (sound) => ({
    async append(entry, after) {
      const lastId = async () => (await sound.read(undefined)).at(-1)?.id
      if ((await lastId()) !== after) return false
      while (!(await sound.append(entry, await lastId())));
      return true
    },
  }),
  'never replaces': () => ({ replace: async () => {} }),
}

test.each(Object.entries(FLAWS))('the contract fails a storage that %s', async (_, flaw) => {
  const checks = storageContract(() => {
    const sound = memoryStorage()
    return () => ({ ...sound, ...flaw(sound) })
  })
  const outcomes = await Promise.allSettled(checks.map(({ run }) => run()))
  expect(outcomes.map(({ status }) => status)).toContain('rejected')
})
