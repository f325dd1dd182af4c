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
const HEADLINES = []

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
  const files = { 'docs/images/headline.svg': chart("The best peer's cost over perdure's", bars) }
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
