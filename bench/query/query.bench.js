import assert from 'node:assert/strict'
import { ALL_CITIES, cities as loadCities } from '../support/cities.js'
import { shuffled } from '../support/keys.js'
import { retained, sampling, sink, SLOW_ROW_MS, time, timeAsync } from '../support/measure.js'
import { passTurn } from '../support/turns.js'
import { countriesOf, essentials, plainAnswers, QUESTIONS } from './questions.js'

const JUMP = 1000

/** A first load this long owes little to cold code, and is not repeated. */
const SLOW_LOAD_MS = 2000

/**
 * The mean time of up to `most` steps, of which none is repeated: a query remembers its last few
 * states, so going to and fro would measure nothing. The first third warms up. Slow steps are cut
 * short by the clock. A step that gives a number has timed itself, in milliseconds.
 */
function timeSteps(step, most) {
  function run(count, allowedMs) {
    const start = performance.now()
    let done = 0
    let own = 0
    for (; done < count && performance.now() - start < allowedMs; done++) own += step() ?? 0
    return { done, spentMs: own || performance.now() - start }
  }
  globalThis.gc()
  run(Math.floor(most / 3), sampling.warmUpMs * 3)
  const timed = Math.floor((most * 2) / 3)
  const turns = Math.min(sampling.samples, timed)
  const total = { done: 0, spentMs: 0 }
  for (let turn = 0; turn < turns && total.spentMs < SLOW_ROW_MS; turn++) {
    passTurn()
    const { done, spentMs } = run(Math.floor(timed / turns), sampling.sampleMs * 2)
    total.done += done
    total.spentMs += spentMs
  }
  return { unit: 'ns', value: (total.spentMs * 1e6) / total.done }
}

async function queryRows(library, question, size) {
  const open = await (await import('./subjects.js'))[library]()
  const all = loadCities(ALL_CITIES)
  const firstCities = size === ALL_CITIES ? all : shuffled(all, 1).slice(0, size)
  const firstCountries = countriesOf(firstCities)

  /** Plain arrays that get the same writes as the library, and a log to take them back. */
  const tables = { cities: [...firstCities], countries: [...firstCountries] }
  const log = []

  /** Of the totals, a read takes those of the country that was written last. */
  function read(subject, code = log.at(-1)?.before.country ?? 'US') {
    const answer = subject.read()
    return typeof answer === 'function' ? answer(code) : answer
  }

  function load(cities) {
    const subject = open(question, cities, firstCountries)
    read(subject)
    return subject
  }

  function check(subject) {
    const expected = plainAnswers[question](tables.cities, tables.countries)
    assert.deepEqual(
      essentials(subject.read(), firstCountries),
      essentials(expected, firstCountries),
    )
  }

  /** Loading takes seconds, so one load serves the heap's row and all rows of writes. */
  let loaded
  function loadOnce() {
    if (loaded) return loaded
    let loadMs
    function loadCopies() {
      // The rows count too, since some libraries keep them and others copy them.
      const copies = firstCities.map((city) => ({ ...city }))
      const start = performance.now()
      const subject = load(copies)
      loadMs = performance.now() - start
      return subject
    }
    const heap = retained(loadCopies, 1, check)
    loaded = { heap, loadMs, subject: sink.result }
    warmUp(loaded.subject)
    return loaded
  }

  function change(table, index, fields) {
    const before = tables[table][index]
    tables[table][index] = { ...before, ...fields }
    log.push({ table, index, before })
    return [table, before, tables[table][index]]
  }

  const randomEdit = () =>
    change('cities', (log.length * 7919) % size, {
      population: ((log.length + 1) * 104_729) % 99_991,
    })

  function write(subject, changes) {
    subject.write(changes)
    sink.result = read(subject)
  }

  function back(subject, steps) {
    const undone = log.splice(-steps).reverse()
    for (const { table, index, before } of undone) tables[table][index] = before
    subject.back(steps)
    sink.result = read(subject, undone[0].before.country)
  }

  /** Otherwise the first row alone would pay for compiling the library's code. */
  function warmUp(subject) {
    const end = performance.now() + sampling.warmUpMs * 6
    while (log.length < 5000 && performance.now() < end) write(subject, [randomEdit()])
    back(subject, log.length)
  }

  /** `prepare` gives the step to time. All writes are taken back, so every row starts alike. */
  const row = (most, prepare) => () => {
    const { subject } = loadOnce()
    const cost = timeSteps(prepare(subject), most)
    check(subject)
    if (log.length > 0) back(subject, log.length)
    return cost
  }

  /** Checks a first step too, since an even number of some steps leaves the answer as it was. */
  const writing = (nextChange) =>
    row(15_000, (subject) => {
      const step = () => write(subject, [nextChange()])
      step()
      check(subject)
      return step
    })

  const goingBack = (steps, times) =>
    row(times, (subject) => {
      write(subject, Array.from({ length: steps * times + 1 }, randomEdit))
      return () => back(subject, steps)
    })

  const page = plainAnswers[question === 'grouped' ? 'filtered' : question]
  const [{ cityId, population }] = page(firstCities, firstCountries)
  const first = firstCities.findIndex((city) => city.cityId === cityId)
  const us = firstCountries.findIndex(({ code }) => code === 'US')
  const rename = () =>
    change('countries', us, { name: `${log.length % 2 ? 'United States' : 'Aa'} ${log.length}` })

  return {
    'edit a random row': writing(randomEdit),
    'move the first row': writing(() =>
      change('cities', first, { population: log.length % 2 ? population : 1 }),
    ),
    // Where the rename reorders 16,677 cities, TanStack DB takes too long for a round.
    'rename the US': library === 'tanstack' && question === 'nested' ? undefined : writing(rename),
    'undo the last edit': row(6000, (subject) => () => {
      // One edit stays, so that the next step has another row.
      write(subject, [randomEdit()])
      write(subject, [randomEdit()])
      const start = performance.now()
      back(subject, 1)
      return performance.now() - start
    }),
    'undo an older edit': goingBack(1, 3000),
    // DataScript keeps no view, so it has nothing to bring up to date.
    'jump 1,000 steps': library === 'datascript' ? undefined : goingBack(JUMP, 6),
    heap: () => loadOnce().heap,
    'load, and read'() {
      if (size < ALL_CITIES) return time(() => load(firstCities), 1, check)
      const { loadMs } = loadOnce()
      if (loadMs > SLOW_LOAD_MS) return { unit: 'ns', value: loadMs * 1e6 }
      // The shared load has warmed the code up, so one more is sample enough.
      loaded = undefined
      sink.result = undefined
      globalThis.gc()
      return timeAsync(() => load(firstCities), 1, check)
    },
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
  heap: 1,
  'load, and read': 2,
}
const PEERS = { tanstack: 'TanStack DB', tinybase: 'TinyBase', datascript: 'DataScript' }
const SMALL_TARGETS = { 'edit a random row': null, 'rename the US': null, 'load, and read': null }

export default [
  ...Object.keys(QUESTIONS).map((question) => group(question, ALL_CITIES, TARGETS, PEERS)),
  ...Object.keys(QUESTIONS).map((question) =>
    group(question, 100, SMALL_TARGETS, { reselect: 'createSelector' }),
  ),
]
