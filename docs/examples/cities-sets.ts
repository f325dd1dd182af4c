// Set algebra on the world's cities: keyed by a field, and then by structure.
import { byKey, HashSet, structural } from 'perdure'
import { loadCities, type City } from './cities.js'

const cities = loadCities()

const byId = byKey((city: City) => city.cityId)
const all = HashSet.from(cities, { equality: byId })
const large = all.filter((city) => city.population >= 1_000_000)
const southern = all.filter((city) => city.latitude < 0)
const both = large.intersection(southern)

console.log(`Cities, by id: ${all.size}`)
console.log(`  Large and southern: ${both.size}`)
console.log(`  One but not the other: ${large.symmetricDifference(southern).size}`)
console.log(`  Farthest south of both: ${both.min((a, b) => a.latitude - b.latitude)!.name}`)

// Loaded again, the cities are other objects with the same ids.
console.log(`  A second load has every large one: ${large.isSubsetOf(loadCities())}`)

// Under another equality, the same objects make other sets.
const byName = byKey((city: City) => city.name)
const namedIn = (country: string): HashSet<City> =>
  HashSet.from(
    cities.filter((city) => city.country === country),
    { equality: byName },
  )
const namesakes = namedIn('GB').intersection(namedIn('US'))
const largest = namesakes.toSorted((a, b) => b.population - a.population).slice(0, 3)

console.log('Cities of Britain and the United States, by name')
console.log(`  In both: ${namesakes.size}, such as ${largest.map((city) => city.name).join(', ')}`)

const cellsOf = (set: HashSet<City>): HashSet<{ north: number; east: number }> =>
  set.map((city) => ({ north: Math.floor(city.latitude), east: Math.floor(city.longitude) }), {
    equality: structural,
  })
const settled = cellsOf(all)
const crowded = cellsOf(large)

console.log(`Cells of one degree with a city, by structure: ${settled.size}`)
console.log(`  With a large city: ${crowded.size}`)
console.log(`  With only smaller ones: ${settled.difference(crowded).size}`)
console.log(`  48°N 2°E has a large city: ${crowded.has({ east: 2, north: 48 })}`)
