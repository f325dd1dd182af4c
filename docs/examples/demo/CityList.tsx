import { useEffect, useLayoutEffect, useRef, useState } from 'react'
import { CityRow, ROW_HEIGHT } from './CityRow.js'
import { selectCountries, selectList } from './selectors.js'
import { filtered, searched, sorted, useAppDispatch, useAppSelector, type Column } from './store.js'

/** Rows drawn beyond each edge, so that a quick scroll shows no gap. */
const SPARE_ROWS = 10

/** Draws only the rows in sight, each found by its position in the query's result. */
export function CityList() {
  const list = useAppSelector(selectList)
  const originals = useAppSelector((state) => state.originals)
  const view = useAppSelector((state) => state.view)
  const viewport = useRef<HTMLDivElement>(null)
  const [topRow, setTopRow] = useState(0)
  const [rowsInSight, setRowsInSight] = useState(0)
  const [focusedId, setFocusedId] = useState<number>()
  const focusedRow = focusedId === undefined ? -1 : list.indexOf(focusedId)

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

  // A renamed city may no longer match the search. The focus then stays in the list.
  useLayoutEffect(() => {
    const isLost = focusedId !== undefined && focusedRow < 0
    if (isLost && document.activeElement === document.body) viewport.current!.focus()
  }, [focusedId, focusedRow])

  const start = Math.max(0, topRow - SPARE_ROWS)
  const end = Math.min(list.size, topRow + rowsInSight + SPARE_ROWS)
  const positions = Array.from({ length: Math.max(0, end - start) }, (_, i) => start + i)
  // The row with the focus is drawn wherever it goes, or the focus would be lost with it.
  if (focusedRow >= 0 && focusedRow < start) positions.unshift(focusedRow)
  else if (focusedRow >= end) positions.push(focusedRow)
  const rows = positions.map((position) => {
    const { city, countryName } = list.at(position)!
    return (
      <CityRow
        key={city.cityId}
        position={position}
        city={city}
        countryName={countryName}
        before={originals.get(city.cityId, city)}
        onFocus={setFocusedId}
      />
    )
  })

  return (
    <main className="panel list">
      <div className="toolbar">
        <Search />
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
          tabIndex={-1}
          onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
        >
          <div style={{ height: list.size * ROW_HEIGHT }}>{rows}</div>
          {list.size === 0 && <p className="empty">No city matches.</p>}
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

function Search() {
  const dispatch = useAppDispatch()
  const search = useAppSelector((state) => state.view.search)
  return (
    <input
      type="search"
      aria-label="Search by name"
      placeholder="Search"
      value={search}
      onChange={(event) => dispatch(searched(event.target.value))}
    />
  )
}

function CountryFilter() {
  const dispatch = useAppDispatch()
  const country = useAppSelector((state) => state.view.country)
  const countries = useAppSelector(selectCountries)
  return (
    <select
      aria-label="Filter by country"
      value={country}
      onChange={(event) => dispatch(filtered(event.target.value))}
    >
      <option value="">All countries</option>
      {countries.toArray().map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  )
}
