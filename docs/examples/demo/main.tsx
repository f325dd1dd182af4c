import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import type { City } from '../cities.js'
import { App } from './App.js'
import { openStore } from './persistence.js'

async function fetchCities(): Promise<City[]> {
  const response = await fetch('cities.json')
  if (!response.ok) throw new Error(`the server answered ${response.status}`)
  return response.json()
}

const root = createRoot(document.getElementById('root')!)
try {
  const store = await openStore(fetchCities)
  root.render(
    <Provider store={store}>
      <App />
    </Provider>,
  )
} catch (error) {
  root.render(
    <p className="notice" role="alert">
      The cities could not be loaded: {(error as Error).message}
    </p>,
  )
}
