// Ranks the world's cities by population, edits them 10,000 times, and keeps every version.
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { SortedMap } from 'perdure'
import { loadCities, type City } from './cities.js'

const EDITS = 10_000

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc') as () => void

function measure<T>(work: () => T): { result: T; ms: string; bytes: number } {
  collectGarbage()
  const heapBefore = process.memoryUsage().heapUsed
  const start = performance.now()
  const result = work()
  const ms = (performance.now() - start).toFixed(1)
  collectGarbage()
  return { result, ms, bytes: process.memoryUsage().heapUsed - heapBefore }
}

const count = (n: number): string => Math.round(n).toLocaleString('en')

// Arrays sort element by element, so the id parts cities of equal population.
const keyOf = (city: City): [number, number] => [city.population, city.cityId]

const cities = loadCities()
const loading = measure(() => SortedMap.from(cities.map((city) => [keyOf(city), city])))
const original = loading.result
console.log(`Loaded ${count(original.size)} cities from GeoNames in ${loading.ms} ms`)

const paris = cities.find((city) => city.cityId === 2988507)!
const largest = [...original.takeLast(3).values({ reverse: true })]
console.log(`Largest: ${largest.map((city) => city.name).join(', ')}`)
console.log(`Paris is number ${original.size - original.rank(keyOf(paris))}`)
console.log(`From 1 to 2 million people: ${original.count({ gte: [1e6, 0], lt: [2e6, 0] })} cities`)

const editing = measure(() => {
  const versions = [original]
  for (let i = 0; i < EDITS; i++) {
    const city = cities[i * 13]
    const grown = { ...city, population: city.population + 1_000 }
    versions.push(versions[i].delete(keyOf(city)).set(keyOf(grown), grown))
  }
  return versions
})
const versions = editing.result
const copy = measure(() => new Map(original))
console.log(`\nMade ${count(EDITS)} edits in ${editing.ms} ms, and kept every version`)
console.log(`A version keeps ${count(editing.bytes / EDITS)} bytes; a copy, ${count(copy.bytes)}`)

const old = versions[5_000]
console.log(`\nBack at version 5,000, ${cities[9_000 * 13].name} has yet to grow:`)
console.log(`  ${count(old.getOrThrow(keyOf(cities[9_000 * 13])).population)} people`)
console.log('From there to version 5,002:')
for (const { type, before, after } of old.diff(versions[5_002])) {
  const city = (after ?? before)!
  console.log(`  ${type} ${city.name}, ${count(city.population)}`)
}
