import { countryName, formatMs, formatShort, formatWhole } from './format.js'
import { listOf, selectPopulations, selectTable } from './selectors.js'
import { filtered, useAppDispatch, useAppSelector } from './store.js'

export function Totals() {
  const country = useAppSelector((state) => state.view.country)
  const count = useAppSelector((state) => listOf(selectTable(state), state.view).size)
  const populations = useAppSelector(selectPopulations)
  const lastChangeMs = useAppSelector((state) => state.lastChangeMs)
  const people = country ? populations.get(country, 0) : populations.reduce((a, b) => a + b, 0)
  return (
    <dl className="totals">
      <div>
        <dt>Cities</dt>
        <dd data-testid="count">{formatWhole(count)}</dd>
      </div>
      <div>
        <dt>Population</dt>
        <dd data-testid="population">{formatWhole(people)}</dd>
      </div>
      <div title="The reducer, four indexes, the undo step and every selector on this page">
        <dt>Last change</dt>
        <dd data-testid="time" className="accent">
          {lastChangeMs === null ? '–' : formatMs(lastChangeMs)}
        </dd>
      </div>
    </dl>
  )
}

const RANKED = 8

export function Ranking() {
  const dispatch = useAppDispatch()
  const chosen = useAppSelector((state) => state.view.country)
  const largest = useAppSelector(selectPopulations)
    .toArray()
    .sort(([, a], [, b]) => b - a)
    .slice(0, RANKED)
  return (
    <section className="panel ranking">
      <h2>People in cities, by country</h2>
      {largest.map(([country, people]) => (
        <button
          key={country}
          aria-pressed={country === chosen}
          onClick={() => dispatch(filtered(country === chosen ? '' : country))}
        >
          <span className="clip">{countryName(country)}</span>
          <span className="bar" style={{ width: `${(100 * people) / largest[0][1]}%` }} />
          <span className="number">{formatShort(people)}</span>
        </button>
      ))}
    </section>
  )
}
