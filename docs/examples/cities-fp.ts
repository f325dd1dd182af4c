// Validates, groups and ranks the cities in one pure pipeline, which reports every error at once.
import * as E from 'fp-ts/lib/Either.js'
import { flow, pipe } from 'fp-ts/lib/function.js'
import * as N from 'fp-ts/lib/number.js'
import * as Ord from 'fp-ts/lib/Ord.js'
import { SortedMap, Vector } from 'perdure/fp'
import { loadCities, type City } from './cities.js'

type Errors = Vector.Vector<string>

interface Country {
  readonly code: string
  readonly population: number
  readonly largest: Vector.Vector<City>
}

const RULES = Vector.fromArray<readonly [string, (city: City) => boolean]>([
  ['has no name', (city) => city.name !== ''],
  ['has no country code', (city) => /^[A-Z]{2}$/.test(city.country)],
  ['has no population', (city) => city.population > 0],
  ['is off the map', (city) => Math.abs(city.latitude) <= 90 && Math.abs(city.longitude) <= 180],
])

const validate = (city: City): E.Either<Errors, City> =>
  pipe(
    RULES,
    Vector.filter(([, holds]) => !holds(city)),
    Vector.map(([fault]) => `${city.name} (${city.country}) ${fault}`),
    (errors) => (Vector.isEmpty(errors) ? E.right(city) : E.left(errors)),
  )

const largestFirst = Ord.reverse(
  Ord.contramap((place: { population: number }) => place.population)(N.Ord),
)

const summarise = (code: string, cities: Vector.Vector<City>): Country => ({
  code,
  population: pipe(
    cities,
    Vector.foldMap(N.MonoidSum)((city) => city.population),
  ),
  largest: pipe(cities, Vector.sort(largestFirst), Vector.takeLeft(3)),
})

const rankCountries = flow(
  Vector.traverse(E.getApplicativeValidation(Vector.getSemigroup<string>()))(validate),
  E.map(
    flow(
      Vector.map((city) => [city.country, Vector.of(city)] as const),
      SortedMap.fromFoldable(Vector.getSemigroup<City>(), Vector.Foldable),
      SortedMap.collect(summarise),
      Vector.fromReadonlyArray,
      Vector.sort(largestFirst),
    ),
  ),
)

const describe = ({ code, population, largest }: Country) =>
  `${code} ${population.toLocaleString('en')}: ${[...largest].map((city) => city.name).join(', ')}`

const firstFive = (title: string, lines: Vector.Vector<string>) =>
  [`${lines.size.toLocaleString('en')} ${title}`, ...lines.take(5)].join('\n  ')

const report = flow(
  rankCountries,
  E.match(
    (errors) => firstFive('errors', errors),
    (countries) => firstFive('countries', countries.map(describe)),
  ),
)

const cities = Vector.fromArray(loadCities())
console.log(`All cities: ${report(cities)}`)
console.log(`Valid cities: ${pipe(cities, Vector.filter(flow(validate, E.isRight)), report)}`)
