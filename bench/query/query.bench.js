import assert from 'node:assert/strict'
import { ALL_CITIES, cities as loadCities } from '../support/cities.js'
import { shuffled } from '../support/keys.js'
import { retained, sampling, sink, time } from '../support/measure.js'
import { countriesOf, essentials, plainAnswers, QUESTIONS } from './questions.js'

const JUMP = 1000

/**
 * The mean time of up to `most` steps, of which none is repeated: a query remembers its last few
 * states, so going to and fro would measure nothing. The first third warms up.
 */
function timeSteps(step, most) {
  function run(count) {
    const start = performance.now()
    let done = 0
    for (; done < count && performance.now() - start < sampling.warmUpMs * 5; done++) step()
    return ((performance.now() - start) * 1e6) / done
  }
  globalThis.gc()
  run(Math.floor(most / 3))
  return { unit: 'ns', value: run(Math.floor((most * 2) / 3)) }
}

async function queryRows(library, question, size) {
  const open = await (await import('./subjects.js'))[library]()
  const all = loadCities(ALL_CITIES)
  const firstCities = size === ALL_CITIES ? all : shuffled(all, 1).slice(0, size)
  const firstCountries = countriesOf(firstCities)

  /** A library with the rows loaded, beside plain arrays that get the same writes. */
  function start() {
    const subject = open(question, firstCities, firstCountries)
    const tables = { cities: [...firstCities], countries: [...firstCountries] }
    const log = []
    const world = {
      subject,
      tables,
      /** Of the totals, a read takes those of one country. */
      read(code = 'US') {
        const answer = subject.read()
        sink.result = typeof answer === 'function' ? answer(code) : answer
      },
      change(table, index, fields) {
        const before = tables[table][index]
        tables[table][index] = { ...before, ...fields }
        log.push([table, index, before])
        return [table, before, tables[table][index]]
      },
      back(steps) {
        for (const [table, index, row] of log.splice(-steps).reverse()) tables[table][index] = row
        subject.back(steps)
      },
      randomEdit: () =>
        world.change('cities', (log.length * 7919) % size, {
          population: ((log.length + 1) * 104_729) % 99_991,
        }),
      lastCountry: () => log.at(-1)?.[2].country,
    }
    world.read()
    return world
  }

  function check({ subject, tables = { cities: firstCities, countries: firstCountries } }) {
    const expected = plainAnswers[question](tables.cities, tables.countries)
    assert.deepEqual(
      essentials(subject.read(), firstCountries),
      essentials(expected, firstCountries),
    )
  }

  /** `prepare` gives a step, which is timed with a read after it. */
  const row = (most, prepare) => () => {
    const world = start()
    const step = prepare(world)
    const cost = timeSteps(() => {
      step()
      world.read(world.lastCountry())
    }, most)
    check(world)
    return cost
  }

  const goingBack = (steps, times) =>
    row(times, (world) => {
      world.subject.write(Array.from({ length: steps * times }, world.randomEdit))
      world.read()
      return () => world.back(steps)
    })

  function load(cities) {
    const subject = open(question, cities, firstCountries)
    const answer = subject.read()
    if (typeof answer === 'function') answer('US')
    return { subject }
  }

  return {
    'edit a random row': row(30_000, (world) => () => world.subject.write([world.randomEdit()])),
    'move the first row': row(30_000, (world) => {
      const page = plainAnswers[question === 'grouped' ? 'filtered' : question]
      const [{ cityId, population }] = page(firstCities, firstCountries)
      const index = firstCities.findIndex((city) => city.cityId === cityId)
      return () => {
        const isFirst = world.tables.cities[index].population === population
        const fields = { population: isFirst ? 1 : population }
        world.subject.write([world.change('cities', index, fields)])
      }
    }),
    'rename the US': row(30_000, (world) => {
      const index = firstCountries.findIndex(({ code }) => code === 'US')
      let renames = 0
      return () => {
        renames++
        const name = `${renames % 2 ? 'Aa' : 'United States'} ${renames}`
        world.subject.write([world.change('countries', index, { name })])
      }
    }),
    'undo the last edit'() {
      const world = start()
      const spans = []
      timeSteps(() => {
        world.subject.write([world.randomEdit()])
        const code = world.lastCountry()
        world.read(code)
        const begun = performance.now()
        world.back(1)
        world.read(code)
        spans.push(performance.now() - begun)
        // One edit stays, so that the next round has another row.
        world.subject.write([world.randomEdit()])
        world.read()
      }, 15_000)
      check(world)
      const warm = spans.slice(spans.length >> 1)
      return { unit: 'ns', value: (warm.reduce((a, b) => a + b) * 1e6) / warm.length }
    },
    'undo an older edit': goingBack(1, 15_000),
    // DataScript keeps no view, so it has nothing to bring up to date.
    'jump 1,000 steps': library === 'datascript' ? undefined : goingBack(JUMP, 15),
    'load, and read': () => time(() => load(firstCities), 1, check),
    // The rows count too, since some libraries keep them and others copy them.
    heap: () => retained(() => load(firstCities.map((city) => ({ ...city }))), 1, check),
  }
}

function group(question, size, targets, peers) {
  const contender = (name, role, library) => ({
    name,
    role,
    rows: () => queryRows(library, question, size),
  })
  const hasJoin = question === 'joined' || question === 'nested'
  return {
    name: `Query, ${size.toLocaleString('en')} rows: ${QUESTIONS[question]}`,
    targets: Object.fromEntries(
      Object.entries(targets).filter(([row]) => hasJoin || row !== 'rename the US'),
    ),
    contenders: [
      contender('perdure', 'ours', 'perdure'),
      ...Object.entries(peers).map(([library, name]) => contender(name, 'peer', library)),
    ],
  }
}

const TARGETS = {
  'edit a random row': 3,
  'move the first row': 3,
  'rename the US': 5,
  'undo the last edit': 10,
  'undo an older edit': 10,
  'jump 1,000 steps': 3,
  'load, and read': 2,
  heap: 1,
}
const PEERS = { tanstack: 'TanStack DB', tinybase: 'TinyBase', datascript: 'DataScript' }
const SMALL_TARGETS = { 'edit a random row': null, 'rename the US': null, 'load, and read': null }

export default [
  ...Object.keys(QUESTIONS).map((question) => group(question, ALL_CITIES, TARGETS, PEERS)),
  ...Object.keys(QUESTIONS).map((question) =>
    group(question, 100, SMALL_TARGETS, { reselect: 'createSelector' }),
  ),
]
