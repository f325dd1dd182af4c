// Each library loads the rows and sets up one question. It gives:
//
//     read()          the answer
//     write(changes)  one step for each [table, old row, new row]
//     back(steps)     takes back so many steps

import { compareText, PAGE, plainAnswers } from './questions.js'

const withName = (city, country) => ({ ...city, countryName: country?.name })

export async function perdure() {
  const { Table, UndoHistory } = await import('perdure')
  const { count, desc, from, max, sum } = await import('perdure/query')
  const populationOf = (city) => city.population
  const countryOf = (city) => city.country
  const queries = {
    filtered: (cities) =>
      cities
        .where((city) => city.country === 'US')
        .orderBy(desc(populationOf))
        .window(0, PAGE),
    joined: (cities, countries) =>
      cities.orderBy(desc(populationOf)).leftJoin(countries, countryOf, withName).window(0, PAGE),
    nested: (cities, countries) =>
      countries
        .orderBy((country) => country.name)
        .joinMany(cities.orderBy(desc(populationOf)), countryOf, (country, city) =>
          withName(city, country),
        )
        .window(0, PAGE),
    grouped(cities) {
      const totals = { n: count(), people: sum(populationOf), most: max(populationOf) }
      const query = cities.groupBy(countryOf, totals)
      return (state) => (code) => query(state).get(code)
    },
  }
  return (question, cities, countries) => {
    let history = UndoHistory.of({
      cities: Table.from(cities, { id: (city) => city.cityId }),
      countries: Table.from(countries, { id: (country) => country.code }),
    })
    const query = queries[question](
      from((state) => state.cities),
      from((state) => state.countries),
    )
    return {
      read: () => query(history.present),
      write(changes) {
        for (const [table, , row] of changes) {
          const { present } = history
          history = history.push({ ...present, [table]: present[table].set(row) })
        }
      },
      back(steps) {
        history = history.jump(-steps)
      },
    }
  }
}

/** For a mutable store, the quickest undo is to write the old rows back in one transaction. */
function withUndoLog(store) {
  const log = []
  return {
    write(changes) {
      for (const change of changes) log.push(change)
      store(changes.map(([table, , row]) => [table, row]))
    },
    back: (steps) => store(log.splice(-steps).reverse()),
  }
}

export async function tanstack() {
  const db = await import('@tanstack/db')
  const { BTreeIndex, count, createCollection, createLiveQueryCollection, eq, max, sum } = db

  // Writes come in as a sync engine's do, which skips the optimistic layer.
  function collectionOf(rows, getKey) {
    let writer
    const sync = (given) => {
      writer = given
      writer.begin()
      for (const value of rows) writer.write({ type: 'insert', value })
      writer.commit()
      writer.markReady()
    }
    const collection = createCollection({
      getKey,
      startSync: true,
      gcTime: 0,
      defaultStringCollation: { stringSort: 'lexical' },
      sync: { sync, rowUpdateMode: 'full' },
    })
    return { collection, writer }
  }

  // An index under other options than the query's is passed over, with only a warning.
  const options = { compareOptions: { direction: 'asc', nulls: 'first', stringSort: 'lexical' } }
  const index = (collection, field) =>
    collection.createIndex((row) => row[field], { indexType: BTreeIndex, options })
  console.warn = (warning) => {
    if (/found an index|requires an index/.test(warning)) throw new Error(warning)
  }
  const joinedFields = ({ city, country }) => ({
    cityId: city.cityId,
    name: city.name,
    population: city.population,
    countryName: country.name,
  })
  const sameCountry = ({ city, country }) => eq(city.country, country.code)
  const queries = {
    filtered(q, city) {
      index(city, 'population')
      return q
        .from({ city })
        .where(({ city }) => eq(city.country, 'US'))
        .orderBy(({ city }) => city.population, 'desc')
        .limit(PAGE)
    },
    joined(q, city, country) {
      index(city, 'population')
      index(country, 'code')
      // The page comes first, so that only its rows are joined.
      const page = createLiveQueryCollection({
        startSync: true,
        gcTime: 0,
        query: (q) =>
          q
            .from({ city })
            .orderBy(({ city }) => city.population, 'desc')
            .limit(PAGE),
      })
      return q
        .from({ city: page })
        .leftJoin({ country }, sameCountry)
        .orderBy(({ city }) => city.population, 'desc')
        .select(joinedFields)
    },
    nested(q, city, country) {
      index(city, 'country')
      index(country, 'name')
      return q
        .from({ country })
        .leftJoin({ city }, sameCountry)
        .orderBy(({ country }) => country.name)
        .orderBy(({ city }) => city.population, 'desc')
        .limit(PAGE)
        .select(joinedFields)
    },
    grouped: (q, city) =>
      q
        .from({ city })
        .groupBy(({ city }) => city.country)
        .select(({ city }) => ({
          country: city.country,
          n: count(city.cityId),
          people: sum(city.population),
          most: max(city.population),
        })),
  }
  return (question, cityRows, countryRows) => {
    const tables = {
      cities: collectionOf(cityRows, (city) => city.cityId),
      countries: collectionOf(countryRows, (country) => country.code),
    }
    const live = createLiveQueryCollection({
      startSync: true,
      gcTime: 0,
      query: (q) => queries[question](q, tables.cities.collection, tables.countries.collection),
    })
    return {
      read: () => (question === 'grouped' ? (code) => live.get(code) : live.toArray),
      ...withUndoLog((writes) => {
        const { writer } = tables[writes[0][0]]
        writer.begin()
        for (const write of writes) writer.write({ type: 'update', value: write.at(1) })
        writer.commit()
      }),
    }
  }
}

// Its indexes keep rows sorted, where its queries sort at each read. So only totals use a query.
export async function tinybase() {
  const { createIndexes, createQueries, createStore } = await import('tinybase')
  const idOf = (row) => String(row.cityId ?? row.code)
  const tableOf = (rows) => Object.fromEntries(rows.map((row) => [idOf(row), { ...row }]))

  function pages(store, question) {
    const indexes = createIndexes(store)
    const slice = { filtered: (cell) => (cell('country') === 'US' ? 'US' : []), joined: () => '' }
    const define = (...definition) => indexes.setIndexDefinition(...definition)
    define('size', 'cities', slice[question] ?? 'country', 'population', undefined, (a, b) => b - a)
    const largest = (key, count) =>
      indexes
        .getSliceRowIds('size', key)
        .slice(0, count)
        .map((id) => store.getRow('cities', id))
    const join = (city) => withName(city, store.getRow('countries', city.country))
    if (question === 'filtered') return () => largest('US', PAGE)
    if (question === 'joined') return () => largest('', PAGE).map(join)
    define('name', 'countries', () => '', 'name', undefined, compareText)
    return () => firstOfEach(indexes.getSliceRowIds('name', ''), largest).map(join)
  }

  function totals(store) {
    const queries = createQueries(store).setQueryDefinition('totals', 'cities', (query) => {
      query.select('country')
      query.select('population')
      query.group('population', 'count').as('n')
      query.group('population', 'sum').as('people')
      query.group('population', 'max').as('most')
    })
    const countryAt = (id) => queries.getResultCell('totals', id, 'country')
    const ids = new Map(queries.getResultRowIds('totals').map((id) => [countryAt(id), id]))
    return () => (code) => {
      // A group that was emptied and filled again has another id.
      if (countryAt(ids.get(code)) !== code) {
        for (const id of queries.getResultRowIds('totals')) ids.set(countryAt(id), id)
      }
      return queries.getResultRow('totals', ids.get(code))
    }
  }

  return (question, cities, countries) => {
    const store = createStore().setTables({
      cities: tableOf(cities),
      countries: tableOf(countries),
    })
    return {
      read: question === 'grouped' ? totals(store) : pages(store, question),
      ...withUndoLog((writes) =>
        store.transaction(() => {
          for (const [table, row] of writes) {
            const cell = table === 'cities' ? 'population' : 'name'
            store.setCell(table, idOf(row), cell, row[cell])
          }
        }),
      ),
    }
  }
}

/** A page of the largest cities of one country after another. */
function firstOfEach(codes, largest) {
  const page = []
  for (const code of codes) {
    if (page.length === PAGE) break
    page.push(...largest(code, PAGE - page.length))
  }
  return page
}

// It keeps no view, and its Datalog would scan every city. So each read goes to an index directly.
export async function datascript() {
  const { default: d } = await import('datascript')
  const SPAN = 1e9
  return (question, cities, countries) => {
    const numbers = new Map(countries.map(({ code }, i) => [code, i + 1]))
    // One number orders the cities by size, within their country unless the question mixes them.
    const startOf = (code) => (question === 'joined' ? 0 : numbers.get(code) * SPAN)
    const rankOf = (city) => startOf(city.country) + city.population
    const datoms = [
      ...countries.map(({ code, name }) => [numbers.get(code), 'title', name]),
      ...cities.flatMap((city) => [
        [city.cityId + 1000, 'name', city.name],
        [city.cityId + 1000, 'country', numbers.get(city.country)],
        [city.cityId + 1000, 'rank', rankOf(city)],
      ]),
    ]
    const indexed = { ':db/index': true }
    const versions = [d.init_db(datoms, { rank: indexed, title: indexed })]
    // Each call is dear, so one fetches all fields of an entity. They come in the order of their names.
    const fieldsOf = (id) => d.datoms(versions.at(-1), ':eavt', id)
    const atLeast = (code, least) =>
      d.index_range(versions.at(-1), 'rank', startOf(code) + least, startOf(code) + SPAN - 1)

    // The range widens until it holds enough cities, and the next read starts from that bound.
    const bounds = new Map()
    function largest(code, count) {
      let least = bounds.get(code) ?? 2 ** 24
      let found = atLeast(code, least)
      while (found.length < count && least > 0) {
        least = Math.floor(least * 0.8)
        found = atLeast(code, least)
      }
      bounds.set(code, least)
      return found.slice(-count).reverse().map(rowOf)
    }
    function rowOf({ e, v }) {
      const [country, name] = fieldsOf(e)
      return { e, country: country.v, name: name.v, population: v % SPAN }
    }
    function joinAll(page) {
      const named = new Set(page.map((city) => city.country))
      const titles = new Map([...named].map((id) => [id, fieldsOf(id)[0].v]))
      return page.map((city) => ({ ...city, countryName: titles.get(city.country) }))
    }
    const codesByName = () =>
      d.datoms(versions.at(-1), ':avet', 'title').map(({ e }) => countries[e - 1].code)
    const reads = {
      filtered: () => largest('US', PAGE),
      joined: () => joinAll(largest('', PAGE)),
      nested: () => joinAll(firstOfEach(codesByName(), largest)),
      grouped: () => (code) => {
        const found = atLeast(code, 0)
        const people = found.reduce((sum, { v }) => sum + (v % SPAN), 0)
        return { n: found.length, people, most: found.at(-1).v % SPAN }
      },
    }
    return {
      read: reads[question],
      write(changes) {
        for (const [table, , row] of changes) {
          const datom =
            table === 'cities'
              ? [row.cityId + 1000, 'rank', rankOf(row)]
              : [numbers.get(row.code), 'title', row.name]
          versions.push(d.db_with(versions.at(-1), [[':db/add', ...datom]]))
        }
      },
      back(steps) {
        versions.length -= steps
      },
    }
  }
}

/** Plain arrays, with the answer worked out again whenever one of them is new. */
export async function reselect() {
  const { createSelector } = await import('@reduxjs/toolkit')
  const idOf = (row) => row.cityId ?? row.code
  return (question, cities, countries) => {
    const states = [{ cities, countries }]
    const inputs = [(state) => state.cities, (state) => state.countries]
    const selector = createSelector(inputs, plainAnswers[question])
    return {
      read: () => selector(states.at(-1)),
      write(changes) {
        for (const [table, , after] of changes) {
          const state = states.at(-1)
          const index = state[table].findIndex((row) => idOf(row) === idOf(after))
          states.push({ ...state, [table]: state[table].with(index, after) })
        }
      },
      back(steps) {
        states.length -= steps
      },
    }
  }
}
