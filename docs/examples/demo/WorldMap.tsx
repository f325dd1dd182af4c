import { useEffect, useRef, useState } from 'react'
import type { City } from '../cities.js'
import { formatWhole } from './format.js'
import { selectEdited, selectTable } from './selectors.js'
import { useAppSelector } from './store.js'

// Pixels to a degree, and the part of the globe that has cities.
const SCALE = 4
const [WEST, EAST, SOUTH, NORTH] = [-165, 180, -60, 80]
const SIZE = { width: (EAST - WEST) * SCALE, height: (NORTH - SOUTH) * SCALE }

const x = (city: City) => (city.longitude - WEST) * SCALE
const y = (city: City) => (NORTH - city.latitude) * SCALE

function cleared(canvas: HTMLCanvasElement) {
  const pen = canvas.getContext('2d')!
  pen.clearRect(0, 0, canvas.width, canvas.height)
  return pen
}

export function WorldMap() {
  // No edit moves a city, so the dots of the first table serve for all.
  const [original] = useState(useAppSelector(selectTable))
  const edited = useAppSelector(selectEdited)
  const country = useAppSelector((state) => state.view.country)
  const lights = useRef<HTMLCanvasElement>(null)
  const marks = useRef<HTMLCanvasElement>(null)

  useEffect(() => {
    const pen = cleared(lights.current!)
    for (const city of original) {
      const lit = !country || city.country === country
      const size = Math.max(1.5, Math.cbrt(city.population) / 45)
      pen.fillStyle = lit ? '#5eead499' : '#47556955'
      pen.fillRect(x(city) - size / 2, y(city) - size / 2, size, size)
    }
  }, [original, country])

  useEffect(() => {
    const pen = cleared(marks.current!)
    pen.fillStyle = '#fbbf24'
    const radius = Math.max(3, 12 - Math.log2(edited.size))
    for (const city of edited) {
      pen.beginPath()
      pen.arc(x(city), y(city), radius, 0, 2 * Math.PI)
      pen.fill()
    }
  }, [edited])

  return (
    <section className="panel">
      <h2>
        One dot for each row
        <span className="legend" data-testid="edited">
          {formatWhole(edited.size)} edited
        </span>
      </h2>
      <div className="map" role="img" aria-label="A map of the cities">
        <canvas ref={lights} {...SIZE} />
        <canvas ref={marks} {...SIZE} />
      </div>
    </section>
  )
}
