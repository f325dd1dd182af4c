import { readdirSync, readFileSync } from 'node:fs'
import { format, resolveConfig } from 'prettier'
import { ratios } from '../support/format.js'
import { chart } from './chart.js'
import { groupTables, shortfalls } from './tables.js'

/** What `<!-- bench: name -->` in a page shows: the groups whose names match. The first match wins. */
const SECTIONS = {
  trees: /^Trees/,
  'array-set': /^ArraySet/,
  store: /^Store/,
  bundles: /^Bundle/,
  width: /^Node width/,
  mixed: /mixed mode/,
  sizes: /^(Sorted|Hash)Map, (10|1,000|1,000,000) /,
  sorted: /^Sorted/,
  hashed: /^(Hash|Ordered)/,
  other: /./,
}

/** The bars of the README's chart: a label, a group and a row. */
const HEADLINES = [
  ['SortedMap: get an integer', 'SortedMap, 100,000 integers', 'get'],
  ['SortedMap: insert a word', 'SortedMap, 100,000 words', 'insert'],
  ['SortedMap: memory', 'SortedMap, 100,000 words', 'bytes an entry'],
  ['HashMap: get a word', 'HashMap, 100,000 words', 'get'],
  ['HashMap: insert a word', 'HashMap, 100,000 words', 'insert'],
  ['HashMap: memory', 'HashMap, 100,000 words', 'bytes an entry'],
  ['Vector: replay typing', 'Vector.splice', 'replay typing'],
  ['HashMap: union of two near versions', 'HashMap, 100,000 words', 'union, near'],
  ['Store: memory for an undo step', 'Store, 135,233 sorted rows', 'bytes an undo step'],
  ['Store: edit a row, then read a page', 'Store, 135,233 sorted rows', 'edit, read a page'],
]

const sectionOf = ({ group }) => Object.keys(SECTIONS).find((name) => SECTIONS[name].test(group))

function render(section, { machine, rows }) {
  if (section === 'machine') return `Measured on ${machine}.`
  if (section === 'missed') return shortfalls(rows, (ratio, target) => ratio < target)
  if (section === 'lost') return shortfalls(rows, (ratio, target) => !target && ratio < 1)
  const own = rows.filter((row) => sectionOf(row) === section)
  if (own.length === 0) throw new Error(`bench/results.json has no rows for "${section}"`)
  return groupTables(own)
}

function headline([label, group, row], rows) {
  const result = rows.find((each) => each.group === group && each.row === row)
  if (!result) throw new Error(`bench/results.json has no row "${group}: ${row}"`)
  return { label, ratio: ratios(result)[0].ratio }
}

/** The text that each generated file should have, by its path, given the saved results. */
export async function generatedFiles() {
  const results = JSON.parse(readFileSync('bench/results.json', 'utf8'))
  const bars = HEADLINES.map((bar) => headline(bar, results.rows))
  const files = {
    'docs/images/headline.svg': chart(
      "A peer's cost over perdure's: the best other collection, or Redux Toolkit for the store",
      bars,
    ),
  }
  for (const name of readdirSync('docs').filter((file) => file.endsWith('.md'))) {
    const filepath = `docs/${name}`
    const text = readFileSync(filepath, 'utf8').replace(
      /(<!-- bench: (.*) -->)[^]*?(<!-- \/bench -->)/g,
      (_, open, section, close) => [open, render(section, results), close].join('\n\n'),
    )
    files[filepath] = await format(text, { ...(await resolveConfig(filepath)), filepath })
  }
  return files
}
