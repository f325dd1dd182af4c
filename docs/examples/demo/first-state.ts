import { HashMap, Table, UndoHistory } from 'perdure'
import { parse } from 'perdure/codec'
import type { City } from '../cities.js'
import { adapter, type Cities, type Saved } from './store.js'

/** An earlier demo kept its history under this key of localStorage, as changes to the fresh state. */
const OLD_KEY = 'perdure-demo'

/** The codec checks the format. Whether this is a history of our cities is for us to check. */
function loadOld(text: string, fresh: Cities): Saved {
  const options = { base: fresh, named: { cities: adapter }, freeze: true }
  const cities = parse<Saved['cities']>(text, options)
  const isOurs = (state: Cities) => Table.is(state?.table) && state.table.size === fresh.table.size
  if (!UndoHistory.is(cities) || !cities.every(isOurs)) {
    throw new Error('it is not a history of the cities')
  }
  let originals = HashMap.empty<number, City>()
  let previous = fresh.table
  for (const { table } of cities) {
    for (const { key } of previous.diff(table))
      originals = originals.set(key, fresh.table.get(key)!)
    previous = table
  }
  return { cities, originals }
}

/** What an empty journal starts with: the earlier demo's history if there is one. */
export function firstState(rows: City[], warn: (text: string) => void): Saved {
  const fresh = adapter.getInitialState(undefined, rows)
  try {
    const text = localStorage.getItem(OLD_KEY)
    if (text !== null) return loadOld(text, fresh)
  } catch (error) {
    const cause = `The earlier demo's edits cannot be read (${(error as Error).message}).`
    warn(`${cause} They stay in localStorage as “${OLD_KEY}”, and you start afresh.`)
  }
  return { cities: UndoHistory.of(fresh), originals: HashMap.empty() }
}
