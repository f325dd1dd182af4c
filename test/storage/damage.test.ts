import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { fileStorage } from '../../src/storage/file/index.js'
import { keyValueStorage, openJournal, type JournalStorage } from '../../src/storage/index.js'
import { unwatched } from './board.js'
import { mapStore, newFolder } from './places.js'

const STATES = [['é'], ['é', '😀'], ['é', '😀', '€']]

const open = (storage: JournalStorage) =>
  openJournal({ storage: unwatched(storage), initial: () => STATES[0] })

/** A snapshot and two changes. */
async function fill(storage: JournalStorage) {
  const journal = await open(storage)
  await journal.save(STATES[1])
  await journal.save(STATES[2])
}

async function filledFile() {
  const folder = newFolder()
  await fill(fileStorage(folder))
  const path = join(folder, 'journal')
  const bytes = readFileSync(path)
  const lastLine = bytes.lastIndexOf('\n', -2) + 1
  return { reopen: () => open(fileStorage(folder)), path, bytes, lastLine }
}

test('a file cut at any byte of its last record has the save before, and goes on', async () => {
  const { reopen, path, bytes, lastLine } = await filledFile()
  for (let length = lastLine; length < bytes.length; length++) {
    writeFileSync(path, bytes.subarray(0, length))
    const journal = await reopen()
    expect(journal.state).toEqual(STATES[1])
    await journal.save([...journal.state, 'next'])
    expect((await reopen()).state).toEqual([...STATES[1], 'next'])
  }
})

test('a wrong byte before the last record is reported, and the file stays as it is', async () => {
  const { reopen, path, bytes, lastLine } = await filledFile()
  const titleEnd = bytes.indexOf('\n') + 1
  const firstChange = bytes.indexOf('\n', titleEnd) + 1
  for (let at = titleEnd; at < lastLine; at++) {
    const damaged = Buffer.from(bytes)
    damaged[at] ^= 1
    writeFileSync(path, damaged)
    const error = await reopen().catch((error) => error)
    expect(error.code, `byte ${at}`).toBe('STORAGE_DAMAGED')
    expect(error.readable?.state).toEqual(at < firstChange ? undefined : STATES[0])
    expect(readFileSync(path).equals(damaged)).toBe(true)
  }
})

test('a last record whose checksum fails is dropped, and later saves follow it', async () => {
  for (const item of ['3:1', '3:2']) {
    const store = mapStore()
    const reopen = () => open(keyValueStorage(store, 'k'))
    await fill(keyValueStorage(store, 'k'))
    store.setItem(`perdure:"k":${item}`, '\0\0\0')
    const journal = await reopen()
    expect(journal.state).toEqual(STATES[1])
    await journal.save([...journal.state, 'next'])
    expect((await reopen()).state).toEqual([...STATES[1], 'next'])
    await journal.compact()
    expect((await reopen()).state).toEqual([...STATES[1], 'next'])
  }
})

test('the error says what can be read, and how much cannot', async () => {
  const store = mapStore()
  await fill(keyValueStorage(store, 'k'))
  store.removeItem('perdure:"k":2:2')
  const error = await open(keyValueStorage(store, 'k')).catch((error) => error)
  expect(error.message).toContain("Entry 2 of the journal's 3 is damaged")
  expect(error.readable).toEqual({ state: STATES[0], lostEntries: 2 })
})

test('one wrong character shows in any part of a long record', async () => {
  for (const item of ['1:2', '1:3', '1:4']) {
    const store = mapStore()
    const storage = keyValueStorage(store, 'k')
    await openJournal({ storage: unwatched(storage), initial: () => 'x'.repeat(600_000) })
    const key = `perdure:"k":${item}`
    store.setItem(key, store.getItem(key)!.replace('xxx', 'xyx'))
    await expect(open(storage)).rejects.toMatchObject({ code: 'STORAGE_DAMAGED' })
  }
})

test('a writer that has read a record which others later drop comes to their state', async () => {
  const store = mapStore()
  const reopen = () => open(keyValueStorage(store, 'k'))
  await fill(keyValueStorage(store, 'k'))
  const early = await reopen()
  store.setItem('perdure:"k":3:2', 'torn')
  const late = await reopen()
  await late.save([...late.state, 'next'])
  await early.refresh()
  expect(early.state).toEqual([...STATES[1], 'next'])
})

test('a record that is missing from the middle is damage', async () => {
  const { reopen, path, bytes } = await filledFile()
  const [title, snapshot, , last] = String(bytes).split('\n')
  writeFileSync(path, `${title}\n${snapshot}\n${last}\n`)
  await expect(reopen()).rejects.toMatchObject({ code: 'STORAGE_DAMAGED' })
})
