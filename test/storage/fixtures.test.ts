// What layout 1 stored must open for ever. Never rewrite these files: add others beside them.
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { fileStorage } from '../../src/storage/file/index.js'
import { indexedDbStorage, keyValueStorage } from '../../src/storage/index.js'
import { contentsOf, issue, openHistory, pushed, stateIn } from './board.js'
import { mapStore, newFolder } from './places.js'

const FIXTURES = 'test/storage/fixtures/layout-1'
const json = (name: string) => JSON.parse(readFileSync(join(FIXTURES, name), 'utf8'))

function copyOfFolder() {
  const folder = newFolder()
  cpSync(join(FIXTURES, 'folder'), folder, { recursive: true })
  return folder
}

const STORAGES = {
  'a folder': async () => fileStorage(copyOfFolder()),
  'a key-value store': async () =>
    keyValueStorage(mapStore(new Map(Object.entries(json('key-value.json')))), 'board'),
  async IndexedDB() {
    const request = indexedDB.open('board', 1)
    request.onupgradeneeded = () => {
      const parts = request.result.createObjectStore('parts', { keyPath: ['entry', 'part'] })
      parts.createIndex('id', 'id')
      for (const record of json('indexed-db.json')) parts.add(record)
    }
    await new Promise((resolve) => (request.onsuccess = resolve))
    return indexedDbStorage('board')
  },
}

const renamed = { ...issue(1), title: 'Café 😀' }
const EXPECTED = {
  index: 1,
  states: [
    [issue(0), issue(1), issue(2)],
    [issue(0), renamed, issue(2)],
    [issue(0), renamed, issue(2), issue(7)],
  ],
}

test.each(Object.entries(STORAGES))('layout 1 opens from %s, and goes on', async (_, load) => {
  const storage = await load()
  const journal = await openHistory(storage, { version: 3 })
  expect(contentsOf(journal.state)).toEqual(EXPECTED)
  await journal.save(pushed(journal.state, 2, { points: 9 }))
  await journal.close()
  const reopened = await stateIn(openHistory(storage, { version: 3 }))
  expect(contentsOf(reopened)).toEqual(contentsOf(journal.state))
})

/** Written from docs/format.md alone. */
function checksum(text: string) {
  let sum = 0x811c9dc5n
  for (const unit of text.split(''))
    sum = ((sum ^ BigInt(unit.charCodeAt(0))) * 16777619n) % 2n ** 32n
  return sum.toString(16).padStart(8, '0')
}

test('a new journal is what the format specifies', async () => {
  const folder = newFolder()
  const journal = await openHistory(fileStorage(folder))
  await journal.save(pushed(journal.state, 1, renamed))
  await journal.close()
  const [title, ...lines] = readFileSync(join(folder, 'journal'), 'utf8').trimEnd().split('\n')
  expect(title).toMatch(/^perdure journal 1 [\da-f]{16}$/)
  expect(lines).toHaveLength(2)
  let after: string | undefined
  for (const [id, header, document] of lines.map((line) => line.split('\t'))) {
    const { length } = document
    const fields = { journal: 1, after, version: 1, length, checksum: checksum(document) }
    expect(header).toBe(`${checksum(id + JSON.stringify(fields))} ${JSON.stringify(fields)}`)
    expect(JSON.parse(document).base).toBe(after && 'unchecked')
    after = id
  }
})

test.each([
  ['layout', { journal: 2 }, ''],
  ['format of documents', { journal: 1, version: 3 }, '{"perdure":99}'],
])('a last entry in a newer %s is not taken for a torn one', async (_, fields, document) => {
  const folder = copyOfFolder()
  const id = 'f'.repeat(16)
  const header = JSON.stringify({
    ...fields,
    length: document.length,
    checksum: checksum(document),
  })
  const line = `${id}\t${checksum(id + header)} ${header}\t${document}\n`
  writeFileSync(join(folder, 'journal'), line, { flag: 'a' })
  await expect(openHistory(fileStorage(folder), { version: 3 })).rejects.toMatchObject({
    code: 'STORAGE_NEWER',
  })
})
