import assert from 'node:assert/strict'
import { ALL_CITIES, cities } from '../support/cities.js'
import { time } from '../support/measure.js'

const WRITES = 100

const stateOf = (rows) => ({ atlas: { cities: rows, title: 'World' }, zoom: 1 })
const byId = (rows) => Object.fromEntries(rows.map((city) => [city.cityId, city]))
const pathTo = (id) => ['atlas', 'cities', id, 'population']

/** Ids from all over the rows. */
const spreadIds = (rows) =>
  Array.from({ length: WRITES }, (_, i) => rows[(i * 7919) % rows.length].cityId)

async function ourState(rows, holder = 'Table') {
  const { HashMap, Table } = await import('perdure')
  if (holder === 'HashMap') return stateOf(HashMap.from(rows.map((city) => [city.cityId, city])))
  return stateOf(Table.from(rows, { id: (city) => city.cityId }))
}

function setInGroup(count) {
  const contender = (name, role, prepare) => ({
    name,
    role,
    async rows() {
      const rows = cities(count)
      const ids = spreadIds(rows)
      const { state, write, read } = await prepare(rows)
      const run = () => ids.reduce((last, id, i) => write(last, id, -i - 1), state)
      const check = (last) => assert.equal(read(last, ids.at(-1)), -WRITES)
      const measure = () => time(run, WRITES, check)
      if (role === 'peer') return { [`setIn against ${name}`]: measure }
      return { 'setIn against Immutable.js': measure, 'setIn against Immer': measure }
    },
  })
  const ours = (holder) => async (rows) => {
    const { getIn, setIn } = await import('perdure/deep')
    return {
      state: await ourState(rows, holder),
      write: (state, id, value) => setIn(state, pathTo(id), value),
      read: (state, id) => getIn(state, pathTo(id)),
    }
  }
  return {
    name: `Four levels deep, ${count.toLocaleString('en')} cities`,
    targets: { 'setIn against Immutable.js': 1, 'setIn against Immer': 2 },
    contenders: [
      contender('perdure Table', 'ours', ours('Table')),
      contender('perdure HashMap', 'context', ours('HashMap')),
      contender('Immutable.js', 'peer', async (rows) => {
        const { Map } = await import('immutable')
        const all = Map(rows.map((city) => [city.cityId, Map(city)]))
        return {
          state: Map({ atlas: Map({ cities: all, title: 'World' }), zoom: 1 }),
          write: (state, id, value) => state.setIn(pathTo(id), value),
          read: (state, id) => state.getIn(pathTo(id)),
        }
      }),
      contender('Immer', 'peer', async (rows) => {
        const { enableMapSet, freeze, produce } = await import('immer')
        enableMapSet()
        return {
          // A Map of this size is copied faster than an object.
          state: freeze(stateOf(new Map(rows.map((city) => [city.cityId, city]))), true),
          write: (state, id, value) =>
            produce(state, (draft) => {
              draft.atlas.cities.get(id).population = value
            }),
          read: (state, id) => state.atlas.cities.get(id).population,
        }
      }),
    ],
  }
}

function diffRows(diff, large) {
  const city = cities(1)[0]
  const edited = { ...city, population: 1 }
  const isOne = (changes) => assert.equal(changes.length, 1)
  return {
    async 'one field of all cities'() {
      const [before, after] = await large(cities(ALL_CITIES))
      return time(() => diff(before, after), 1, isOne)
    },
    'two small objects'() {
      const run = () => {
        let changes
        for (let i = 0; i < WRITES; i++) changes = diff(city, edited)
        return changes
      }
      return time(run, WRITES, isOne)
    },
  }
}

/** As after a reducer: the two share every row but one. */
function plainPair(rows) {
  const city = rows[rows.length >> 1]
  const all = byId(rows)
  return [stateOf(all), stateOf({ ...all, [city.cityId]: { ...city, population: -1 } })]
}

const diffGroup = {
  name: 'Deep diff',
  targets: { 'one field of all cities': 1000, 'two small objects': 1 },
  contenders: [
    {
      name: 'perdure',
      role: 'ours',
      async rows() {
        const { diffDeep, setIn } = await import('perdure/deep')
        return diffRows(diffDeep, async (rows) => {
          const state = await ourState(rows)
          return [state, setIn(state, pathTo(rows[rows.length >> 1].cityId), -1)]
        })
      },
    },
    {
      name: 'microdiff',
      role: 'peer',
      rows: async () => diffRows((await import('microdiff')).default, plainPair),
    },
    {
      name: 'fast-json-patch',
      role: 'peer',
      async rows() {
        const rows = diffRows((await import('fast-json-patch')).default.compare, plainPair)
        return { 'one field of all cities': rows['one field of all cities'] }
      },
    },
  ],
}

function rebaseContender(steps, role) {
  return {
    name: `${steps.toLocaleString('en')} steps`,
    role,
    async rows() {
      const { UndoHistory } = await import('perdure')
      const { rebase, setIn } = await import('perdure/deep')
      const rows = cities(ALL_CITIES)
      let history = UndoHistory.of(await ourState(rows))
      for (const { cityId } of rows.slice(0, steps)) {
        history = history.push(setIn(history.present, pathTo(cityId), -1))
      }
      const outside = setIn(history.present, ['zoom'], 2)
      const check = (last) => assert.equal(last.present.zoom, 2)
      return {
        rebase: () => time(() => rebase(history, outside), 1, check),
        'undo after a rebase'() {
          // A new state each time, since a step is merged once for any one state.
          const run = () => rebase(history, { ...outside }).undo()
          return time(run, 1, check)
        },
      }
    },
  }
}

const rebaseGroup = {
  name: 'Outside changes to a history of all cities',
  targets: { rebase: 0.8, 'undo after a rebase': null },
  contenders: [rebaseContender(10_000, 'ours'), rebaseContender(10, 'peer')],
}

export default [setInGroup(10), setInGroup(ALL_CITIES), diffGroup, rebaseGroup]
