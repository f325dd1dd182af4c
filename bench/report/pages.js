import { readdirSync, readFileSync } from 'node:fs'
import { format, resolveConfig } from 'prettier'
import { ratios } from '../support/format.js'
import { barChart } from './bar-chart.js'
import { sizeChart } from './size-chart.js'
import { groupTables, lostRows } from './tables.js'

/** What `<!-- bench: name -->` in a page shows: the groups whose names match. The first match wins. */
const SECTIONS = {
  trees: /^Trees/,
  'array-set': /^ArraySet/,
  store: /^Store/,
  queries: /^Query/,
  deep: /^(Four levels deep|Deep diff|Outside changes)/,
  storage: /^(Saving|Journal)/,
  bundles: /^Bundle/,
  width: /^Node width/,
  mixed: /mixed mode/,
  sorted: /^Sorted/,
  hashed: /^(Hash|Ordered)/,
  other: /./,
}

const JOINED_QUERY = 'Query, 135,233 rows: the largest, joined'

/** The bars of the README's chart: a label, a group and a row. */
const HEADLINES = [
  ['SortedMap: insert a word', 'SortedMap, 100,000 words', 'insert'],
  ['HashMap: get a word', 'HashMap, 100,000 words', 'get'],
  ['HashMap: insert a word', 'HashMap, 100,000 words', 'insert'],
  ['HashMap: memory', 'HashMap, 100,000 words', 'bytes an entry'],
  ['HashMap: union of near versions', 'HashMap, 100,000 words', 'union, near'],
  ['Sorted store: edit, read a page', 'Store, 135,233 sorted rows', 'edit, read a page'],
  ['Unsorted store: edit, read a page', 'Store, 135,233 unsorted rows', 'edit, read a page'],
  ['Joined query: edit a row', JOINED_QUERY, 'edit a random row'],
  ['Joined query: undo a step', JOINED_QUERY, 'undo an older edit'],
  ['Journal: save one edit', 'Journal of the cities with 1,000 undo steps', 'save one edit'],
]

const CHARTED_ROWS = ['get', 'insert', 'update', 'delete']

const sectionOf = ({ group }) => Object.keys(SECTIONS).find((name) => SECTIONS[name].test(group))

function render(section, { machine, rows }) {
  if (section === 'machine') return `Measured on ${machine}.`
  if (section === 'lost') return lostRows(rows.filter((row) => sectionOf(row) !== 'array-set'))
  const own = rows.filter((row) => sectionOf(row) === section)
  if (own.length === 0) throw new Error(`bench/results.json has no rows for "${section}"`)
  return groupTables(own, section === 'store' ? 'Redux Toolkit' : undefined)
}

function headline([label, group, row], rows) {
  const result = rows.find((each) => each.group === group && each.row === row)
  if (!result) throw new Error(`bench/results.json has no row "${group}: ${row}"`)
  const [{ peer, ratio }] = ratios(result)
  return { label: `${label} (${peer})`, ratio }
}

/** The times of one kind of map with words as keys, at every size. */
function timesOverSize(kind, rows) {
  const points = rows.flatMap(({ group, row, costs }) => {
    const size = new RegExp(`^${kind}, ([\\d,]+) words$`).exec(group)?.[1].replaceAll(',', '')
    if (!size || !CHARTED_ROWS.includes(row)) return []
    return costs
      .filter(({ role }) => role !== 'context')
      .map(({ name, value }) => ({ row, name, size: Number(size), nanoseconds: value }))
  })
  return sizeChart(`${kind}: the time of one operation, by the number of entries`, points)
}

/** The text that each generated file should have, by its path, given the saved results. */
export async function generatedFiles() {
  const results = JSON.parse(readFileSync('bench/results.json', 'utf8'))
  const bars = HEADLINES.map((bar) => headline(bar, results.rows))
  const files = {
    'docs/images/headline.svg': barChart("The best peer's cost over perdure's", bars),
    'docs/images/hash-map.svg': timesOverSize('HashMap', results.rows),
    'docs/images/sorted-map.svg': timesOverSize('SortedMap', results.rows),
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
