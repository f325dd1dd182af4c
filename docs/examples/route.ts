// Links cities that lie near each other, and finds the shortest route between two of them.
// Run: npx tsx docs/examples/route.ts [from to]
import { components, Graph, shortestPath } from 'perdure'
import { loadCities, type City } from './cities.js'

const LEAST_POPULATION = 100_000
const LONGEST_HOP_KM = 300
const KM_A_DEGREE = 111.195

/** The distance along a great circle. */
function kilometres(a: City, b: City): number {
  const radians = Math.PI / 180
  const haversine = (degrees: number): number => Math.sin((degrees * radians) / 2) ** 2
  const narrowing = Math.cos(a.latitude * radians) * Math.cos(b.latitude * radians)
  const arc = haversine(a.latitude - b.latitude) + narrowing * haversine(a.longitude - b.longitude)
  return (2 * Math.asin(Math.sqrt(arc)) * KM_A_DEGREE) / radians
}

const cities = loadCities()
  .filter((city) => city.population >= LEAST_POPULATION)
  .sort((a, b) => a.latitude - b.latitude)

const world = Graph.empty<City>({ directed: false }).withMutations((builder) => {
  for (const [i, city] of cities.entries()) {
    builder.addNode(city)
    // In order of latitude, only the last few cities can be near this one.
    const southernmost = city.latitude - LONGEST_HOP_KM / KM_A_DEGREE
    for (let j = i - 1; j >= 0 && cities[j].latitude >= southernmost; j--) {
      const distance = kilometres(city, cities[j])
      if (distance <= LONGEST_HOP_KM) builder.addEdge(city, cities[j], distance)
    }
  }
})
console.log(
  `${world.size} cities, ${world.edgeCount} links, ${components(world).length} components`,
)

/** The largest city of that name. */
function named(name: string): City {
  const [city] = cities
    .filter((one) => one.name === name)
    .sort((a, b) => b.population - a.population)
  if (city) return city
  console.error(`No city of ${LEAST_POPULATION} people or more is called ${name}`)
  process.exit(1)
}

const [from, to] = [process.argv[2] ?? 'Lisbon', process.argv[3] ?? 'Warsaw'].map(named)

function printRoute(title: string, graph: Graph<City>): City[] {
  const route = shortestPath(graph, from, to)
  const stops = route?.path.map((city) => city.name).join(', ')
  console.log(route ? `${title}: ${Math.round(route.cost)} km\n  ${stops}` : `${title}: no route`)
  return route?.path ?? []
}

console.log(`As the crow flies: ${Math.round(kilometres(from, to))} km`)
const path = printRoute(`${from.name} to ${to.name}`, world)
if (path.length > 2) {
  // Closing a city makes a new version, and leaves `world` whole.
  const closed = path[path.length >> 1]
  printRoute(`Avoiding ${closed.name}`, world.deleteNode(closed))
}
