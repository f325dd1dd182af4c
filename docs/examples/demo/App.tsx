import { CityList } from './CityList.js'
import { HistoryBar } from './HistoryBar.js'
import { Notices, SavedStatus } from './Notices.js'
import { Ranking, Totals } from './Totals.js'
import { WorldMap } from './WorldMap.js'

export function App() {
  return (
    <div className="app">
      <header>
        <div>
          <h1>perdure</h1>
          <p>The world’s cities in a Redux store, with every version kept.</p>
        </div>
        <Totals />
        <Notices />
      </header>
      <CityList />
      <aside>
        <WorldMap />
        <Ranking />
      </aside>
      <HistoryBar />
      <footer>
        Cities from <a href="https://www.geonames.org/">GeoNames</a>, under{' '}
        <a href="https://creativecommons.org/licenses/by/4.0/">CC BY 4.0</a>.{' '}
        <a href="." target="_blank">
          Open a second tab
        </a>{' '}
        and it follows this one. <SavedStatus />
      </footer>
    </div>
  )
}
