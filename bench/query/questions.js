// The four questions, and their answers by plain means. Libraries order ties differently, so an
// answer lists only what ties have in common.

export const PAGE = 50

export const QUESTIONS = {
  filtered: 'the largest of one country',
  joined: 'the largest, joined',
  nested: 'by country name, then size',
  grouped: 'totals by country',
}

export function countriesOf(cities) {
  const names = new Intl.DisplayNames('en', { type: 'region' })
  const codes = [...new Set(cities.map((city) => city.country))]
  return codes.map((code) => ({ code, name: names.of(code) }))
}

export const compareText = (a, b) => (a < b ? -1 : a > b ? 1 : 0)
const largestFirst = (a, b) => b.population - a.population

function joinedPage(cities, countries, compare) {
  const names = new Map(countries.map(({ code, name }) => [code, name]))
  return cities
    .map((city) => ({ city, population: city.population, countryName: names.get(city.country) }))
    .sort(compare)
    .slice(0, PAGE)
    .map(({ city, countryName }) => ({ ...city, countryName }))
}

/** Each gives a page of rows, or for `grouped` a function from a country's code to its totals. */
export const plainAnswers = {
  filtered: (cities) =>
    cities
      .filter((city) => city.country === 'US')
      .sort(largestFirst)
      .slice(0, PAGE),
  joined: (cities, countries) => joinedPage(cities, countries, largestFirst),
  nested: (cities, countries) =>
    joinedPage(
      cities,
      countries,
      (a, b) => compareText(a.countryName, b.countryName) || largestFirst(a, b),
    ),
  grouped(cities) {
    const groups = new Map()
    for (const { country, population } of cities) {
      if (!groups.has(country)) groups.set(country, { n: 0, people: 0, most: 0 })
      const group = groups.get(country)
      group.n++
      group.people += population
      group.most = Math.max(group.most, population)
    }
    return (code) => groups.get(code)
  },
}

/** An answer in a form that can be compared between libraries. */
export function essentials(answer, countries) {
  if (typeof answer !== 'function') {
    return answer.map(({ population, countryName }) => [population, countryName])
  }
  return countries.map(({ code }) => answer(code)).map(({ n, people, most }) => [n, people, most])
}
