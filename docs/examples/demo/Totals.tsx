import { formatMs, formatShort, formatWhole } from './format.js'
import { selectLargestCountries, selectTotals } from './selectors.js'
import { filtered, useAppDispatch, useAppSelector } from './store.js'

export function Totals() {
  const { count, people } = useAppSelector(selectTotals)
  const lastChangeMs = useAppSelector((state) => state.lastChangeMs)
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
      <div title="The reducer, the undo step and every query on this page">
        <dt>Last change</dt>
        <dd data-testid="time" className="accent">
          {lastChangeMs === null ? '–' : formatMs(lastChangeMs)}
        </dd>
      </div>
    </dl>
  )
}

export function Ranking() {
  const dispatch = useAppDispatch()
  const chosen = useAppSelector((state) => state.view.country)
  const largest = useAppSelector(selectLargestCountries)
  return (
    <section className="panel ranking">
      <h2>People in cities, by country</h2>
      {largest.map(({ key: country, name, people }) => (
        <button
          key={country}
          aria-pressed={country === chosen}
          onClick={() => dispatch(filtered(country === chosen ? '' : country))}
        >
          <span className="clip">{name}</span>
          <span className="bar" style={{ width: `${(100 * people) / largest[0].people}%` }} />
          <span className="number">{formatShort(people)}</span>
        </button>
      ))}
    </section>
  )
}
