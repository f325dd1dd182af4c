import assert from 'node:assert/strict'
import { ALL_CITIES, cities } from '../support/cities.js'
import { retained, time } from '../support/measure.js'

const ROWS = 10_000
const STEPS = 1_000

const definition = { id: (city) => city.cityId }
const options = { named: { cities: definition } }

const bytes = (text) => ({ unit: 'B', value: Buffer.byteLength(text) })
const grown = (city) => ({ ...city, population: city.population + 1 })

/** Every figure is for one row, so that the two sizes can be compared. */
function wholeRows(count, hold, save, load) {
  const rows = cities(count)
  const held = hold(rows)
  const text = save(held)
  const check = (loaded) => assert.deepEqual(loaded.at(-1), rows.at(-1))
  return {
    'save a row': () =>
      time(
        () => save(held),
        count,
        (saved) => assert.ok(saved === text),
      ),
    'load a row': () => time(() => load(text), count, check),
    'bytes a saved row': () => ({ unit: 'B', value: bytes(text).value / count }),
    'bytes a loaded row': () => retained(() => load(text), count, check),
  }
}

function wholeGroup(name, count) {
  async function ours() {
    const { Table } = await import('perdure')
    const { parse, stringify } = await import('perdure/codec')
    return wholeRows(
      count,
      (rows) => Table.from(rows, definition),
      (table) => stringify(table, options),
      (text) => parse(text, options),
    )
  }
  return {
    name,
    targets: {
      'save a row': 0.5,
      'load a row': 0.5,
      'bytes a saved row': null,
      'bytes a loaded row': null,
    },
    contenders: [
      { name: 'perdure', role: 'ours', rows: ours },
      {
        name: 'JSON of an array',
        role: 'peer',
        rows: () => wholeRows(count, (rows) => rows, JSON.stringify, JSON.parse),
      },
    ],
  }
}

const editedAt = (step) => (step * 7919) % ROWS

async function ourHistory() {
  const { Table, UndoHistory } = await import('perdure')
  const { parse, stringify } = await import('perdure/codec')
  let history = UndoHistory.of({ table: Table.from(cities(ROWS), definition) })
  for (let step = 0; step < STEPS; step++) {
    const { table } = history.present
    history = history.push({ table: table.set(grown(table.at(editedAt(step)))) })
  }
  return {
    'saved size'() {
      const text = stringify(history, options)
      const loaded = parse(text, options)
      assert.equal(loaded.past.size, STEPS)
      assert.deepEqual([...loaded.present.table], [...history.present.table])
      return bytes(text)
    },
  }
}

/** All the states would not fit in one string, so their sizes are added up. */
function everyState() {
  return {
    'saved size'() {
      const table = cities(ROWS)
      let { value } = bytes(JSON.stringify({ table }))
      for (let step = 0; step < STEPS; step++) {
        table[editedAt(step)] = grown(table[editedAt(step)])
        value += bytes(JSON.stringify({ table })).value
      }
      return { unit: 'B', value }
    },
  }
}

/** Each save starts from the version before, as an autosave does. */
async function ourEdits() {
  const { Table } = await import('perdure')
  const { parse, stringify } = await import('perdure/codec')
  let table = Table.from(cities(ALL_CITIES), definition)
  let base
  let step = 0
  function run() {
    base = table
    table = table.set(grown(table.at(editedAt(step++))))
    return stringify(table, { base })
  }
  const check = (text) => assert.deepEqual([...parse(text, { base })], [...table])
  check(run())
  return { 'save after one edit': () => time(run, 1, check) }
}

function wholeAfterEdit() {
  const rows = cities(ALL_CITIES)
  const check = (text) => assert.deepEqual(JSON.parse(text), rows)
  return { 'save after one edit': () => time(() => JSON.stringify(rows), 1, check) }
}

export default [
  {
    name: 'Saving 1,000 one-edit undo steps over 10,000 rows',
    targets: { 'saved size': 300 },
    contenders: [
      { name: 'perdure', role: 'ours', rows: ourHistory },
      { name: 'JSON of every state', role: 'peer', rows: everyState },
    ],
  },
  {
    name: 'Saving changes to the cities',
    targets: { 'save after one edit': null },
    contenders: [
      { name: 'perdure', role: 'ours', rows: ourEdits },
      { name: 'JSON of an array', role: 'peer', rows: wholeAfterEdit },
    ],
  },
  wholeGroup('Saving and loading the cities', ALL_CITIES),
  wholeGroup('Saving and loading ten times the cities', 10 * ALL_CITIES),
]
