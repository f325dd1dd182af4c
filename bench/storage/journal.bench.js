import assert from 'node:assert/strict'
import { fileURLToPath } from 'node:url'
import { ALL_CITIES, cities } from '../support/cities.js'
import { retained, time, timeAsync } from '../support/measure.js'

const SAVES = 150
const MANY_EDITS = 100_000

const sizeOf = (entries) => Buffer.byteLength(entries.flatMap(({ parts }) => parts).join(''))
const bytes = (value) => ({ unit: 'B', value })

function expectSame(loaded, state) {
  assert.equal(loaded.cities.past.size, state.cities.past.size)
  assert.deepEqual(loaded.cities.present.table.toArray(), state.cities.present.table.toArray())
}

/** Storage is in memory for every contender, so all the time is that of the main thread. */
async function journalRows(count) {
  const { memoryStorage, openJournal } = await import('perdure/storage')
  const { edited, named, stateOf } = await import('./history.js')
  const storage = memoryStorage()
  const open = (where = storage, initial = () => stateOf(cities(count))) =>
    openJournal({ storage: where, named, initial })
  const stored = async (where = storage) => sizeOf(await where.read(undefined))
  await (await open()).close()

  async function timeSaves(saves) {
    const journal = await open()
    const states = [journal.state]
    for (let step = 0; step < saves; step++) states.push(edited(states[step], step))
    globalThis.gc()
    const run = async () => {
      for (const state of states.slice(1)) await journal.save(state)
    }
    const measurement = await timeAsync(run, saves, () => {})
    await journal.close()
    const reopened = await open()
    expectSame(reopened.state, states.at(-1))
    await reopened.close()
    return measurement
  }

  return {
    'save one edit': () => timeSaves(SAVES),
    'first save after opening': () => timeSaves(1),
    async 'bytes for one edit'() {
      const journal = await open()
      const before = await stored()
      await journal.save(edited(journal.state, 0))
      await journal.close()
      return bytes((await stored()) - before)
    },
    async open() {
      globalThis.gc()
      const opened = async () => {
        const journal = await open()
        await journal.close()
        return journal.state.cities.present.table
      }
      return timeAsync(opened, 1, (table) => assert.equal(table.size, count))
    },
    async 'bytes a row when open'() {
      globalThis.gc()
      const before = process.memoryUsage().heapUsed
      const journal = await open()
      globalThis.gc()
      const used = process.memoryUsage().heapUsed - before
      await journal.close()
      return bytes(used / count)
    },
    async 'most stored in 100,000 edits'() {
      let most = 0
      // A storage is at its largest just before a compaction replaces its entries.
      const replace = async (entry) => {
        most = Math.max(most, await stored())
        await storage.replace(entry)
      }
      const journal = await open({ ...storage, replace })
      for (let step = 0; step < MANY_EDITS; step++) {
        await journal.save(edited(journal.state, step))
        await new Promise(setImmediate)
      }
      await journal.close()
      expectSame((await open()).state, journal.state)
      return bytes(Math.max(most, await stored()))
    },
  }
}

async function reduxPersistRows(count) {
  const { createPersistoid } = await import('redux-persist')
  const { persistTransform } = await import('perdure/redux')
  const { edited, named, stateOf } = await import('./history.js')
  const transform = persistTransform({ named })
  let state = stateOf(cities(count))
  let text
  const storage = { setItem: async (_, value) => void (text = value) }
  const persistoid = createPersistoid({ key: 'root', storage, transforms: [transform] })
  async function save() {
    state = edited(state, 0)
    persistoid.update(state)
    await persistoid.flush()
  }
  const check = () =>
    expectSame({ cities: transform.out(JSON.parse(JSON.parse(text).cities), 'cities') }, state)
  await save()
  return {
    'save one edit': () => timeAsync(save, 1, check),
    'first save after opening': () => timeAsync(save, 1, check),
    'bytes for one edit': () => bytes(Buffer.byteLength(text)),
  }
}

/** The least that opening could cost: the present rows alone, with no history and no checksum. */
async function plainRows(count) {
  const { Table } = await import('perdure')
  const { definition } = await import('./history.js')
  const text = JSON.stringify(cities(count))
  const open = () => Table.from(JSON.parse(text), definition)
  const check = (table) => assert.equal(table.size, count)
  return {
    open: () => time(open, 1, check),
    'bytes a row when open': () => retained(open, count, check),
  }
}

async function snapshotRows() {
  const { stringify } = await import('perdure/codec')
  const { named, stateOf } = await import('./history.js')
  const size = () => Buffer.byteLength(stringify(stateOf(cities(ALL_CITIES)), { named }))
  return { 'most stored in 100,000 edits': () => bytes(size()) }
}

async function longestTask() {
  const { tsImport } = await import('tsx/esm/api')
  const { browserPath, startScript } = await tsImport('../../test/demo/browser.ts', import.meta.url)
  if (!browserPath) return {}
  return {
    async 'longest task'() {
      const site = await startScript(fileURLToPath(new URL('page.js', import.meta.url)), 'bench')
      try {
        const page = await site.browser.newPage()
        await page.goto(site.url)
        const { longest, entries } = await page.evaluate(
          (json) => globalThis.bench.longestTask(json),
          JSON.stringify(cities(ALL_CITIES)),
        )
        assert.equal(entries, 1)
        return { unit: 'ns', value: longest * 1e6 }
      } finally {
        await site.stop()
      }
    },
  }
}

const group = (name, count) => ({
  name,
  targets: {
    open: 1 / 3,
    'bytes a row when open': null,
    'save one edit': 100,
    'first save after opening': null,
    'bytes for one edit': null,
  },
  contenders: [
    { name: 'perdure', role: 'ours', rows: () => journalRows(count) },
    { name: 'redux-persist', role: 'peer', rows: () => reduxPersistRows(count) },
    { name: 'JSON.parse and Table.from', role: 'peer', rows: () => plainRows(count) },
  ],
})

export default [
  group('Journal of the cities with 1,000 undo steps', ALL_CITIES),
  group('Journal of ten times the cities', 10 * ALL_CITIES),
  {
    name: 'Journal over a long life',
    targets: { 'most stored in 100,000 edits': 1 / 3 },
    contenders: [
      { name: 'perdure', role: 'ours', rows: () => journalRows(ALL_CITIES) },
      { name: 'a fresh snapshot', role: 'peer', rows: snapshotRows },
    ],
  },
  {
    name: 'Journal compacting in Chromium',
    targets: { 'longest task': null },
    contenders: [{ name: 'perdure', role: 'ours', rows: longestTask }],
  },
]
