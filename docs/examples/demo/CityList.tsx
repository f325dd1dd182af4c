import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react'
import { CityRow, ROW_HEIGHT } from './CityRow.js'
import { countryName } from './format.js'
import { listOf, selectOriginal, selectPopulations, selectTable } from './selectors.js'
import { filtered, sorted, useAppDispatch, useAppSelector, type Column } from './store.js'

/** Rows drawn beyond each edge, so that a quick scroll shows no gap. */
const SPARE_ROWS = 10

/** Draws only the rows in sight, each found by its position in an index. */
export function CityList() {
  const table = useAppSelector(selectTable)
  const original = useAppSelector(selectOriginal)
  const view = useAppSelector((state) => state.view)
  const viewport = useRef<HTMLDivElement>(null)
  const [topRow, setTopRow] = useState(0)
  const [rowsInSight, setRowsInSight] = useState(0)

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setRowsInSight(Math.ceil(contentRect.height / ROW_HEIGHT)),
    )
    observer.observe(viewport.current!)
    return () => observer.disconnect()
  }, [])
  useLayoutEffect(() => {
    viewport.current!.scrollTo(0, 0)
  }, [view])

  const list = listOf(table, view)
  const start = Math.max(0, topRow - SPARE_ROWS)
  const end = Math.min(list.size, topRow + rowsInSight + SPARE_ROWS)
  const rows = []
  for (let position = start; position < end; position++) {
    const city = list.at(position)
    const before = original.get(city.cityId)!
    rows.push(<CityRow key={city.cityId} position={position} city={city} before={before} />)
  }

  return (
    <main className="panel list">
      <div className="toolbar">
        <CountryFilter />
        <p>Click a name or a population to edit it.</p>
      </div>
      <div className="grid" role="table" aria-label="Cities" aria-rowcount={list.size + 1}>
        <div className="row head" role="row" aria-rowindex={1}>
          <span role="columnheader" className="number">
            #
          </span>
          <SortHeader column="name" label="City" />
          <SortHeader column="country" label="Country" />
          <span role="columnheader" className="number place">
            Location
          </span>
          <SortHeader column="population" label="Population" />
        </div>
        <div
          className="viewport"
          role="rowgroup"
          ref={viewport}
          onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
        >
          <div style={{ height: list.size * ROW_HEIGHT }}>{rows}</div>
        </div>
      </div>
    </main>
  )
}

function SortHeader({ column, label }: { column: Column; label: string }) {
  const dispatch = useAppDispatch()
  const view = useAppSelector((state) => state.view)
  const order = view.descending ? 'descending' : 'ascending'
  return (
    <span
      role="columnheader"
      className={column === 'population' ? 'number' : undefined}
      aria-sort={view.column === column ? order : undefined}
    >
      <button onClick={() => dispatch(sorted(column))}>{label}</button>
    </span>
  )
}

function CountryFilter() {
  const dispatch = useAppDispatch()
  const country = useAppSelector((state) => state.view.country)
  const codes = useAppSelector((state) => [...selectPopulations(state).keys()].join())
  const options = useMemo(
    () =>
      codes
        .split(',')
        .map((code) => ({ code, name: countryName(code) }))
        .sort((a, b) => a.name.localeCompare(b.name, 'en'))
        .map(({ code, name }) => (
          <option key={code} value={code}>
            {name}
          </option>
        )),
    [codes],
  )
  return (
    <select
      aria-label="Filter by country"
      value={country}
      onChange={(event) => dispatch(filtered(event.target.value))}
    >
      <option value="">All countries</option>
      {options}
    </select>
  )
}
