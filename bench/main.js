import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { race } from './support/contender.js'
import { formatCost, formatNumber, ratios } from './support/format.js'
import { loadGroups } from './support/groups.js'

const USAGE = `npm run bench -- [words] [options]
Runs the rows whose group and row names contain all the words.
  --rounds N        times to run each group, in new processes (2)
  --quick           a few minutes, for tuning: the main groups, short samples, one round
  --against FOLDER  also run our contenders from another build, such as the last release's
  --list            name the groups and rows, and run nothing
  --ours            leave the other libraries out
  --save            keep the figures in bench/results.json
  --recording FILE  a recording of typing for Vector.splice to replay`

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string' },
    quick: { type: 'boolean' },
    against: { type: 'string' },
    list: { type: 'boolean' },
    ours: { type: 'boolean' },
    save: { type: 'boolean' },
    recording: { type: 'string' },
    help: { type: 'boolean' },
  },
})

const rounds = Number(options.rounds ?? (options.quick ? 1 : 2))

/** Ours and the peers, then the other build's twin of each of ours. */
function contendersOf(group) {
  const ours = group.contenders.filter(({ role }) => role === 'ours')
  const twins = ours.map(({ name }) => ({ name: `${name} before`, role: 'context', twinOf: name }))
  const others = group.contenders.filter(({ role }) => !options.quick || role !== 'context')
  return [...(options.ours ? ours : others), ...(options.against ? twins : [])]
}

function jobOf(group, { name, twinOf }, rows) {
  const build = twinOf && resolve(options.against)
  return { url: group.url, group: group.name, contender: twinOf ?? name, rows, options, build }
}

/** A million entries take minutes to load. */
const mostRounds = ({ name }) => (/1,000,000|ten times|long life/.test(name) ? 1 : Infinity)

/** The machine's speed differs by round, and a geometric mean leaves the ratios free of it. */
function costOver(measurements) {
  const product = measurements.reduce((total, { value }) => total * value, 1)
  const value = Number((product ** (1 / measurements.length)).toPrecision(4))
  return { unit: measurements[0].unit, value }
}

async function runGroup(group, rows) {
  const contenders = contendersOf(group)
  const jobs = contenders.map((contender) => jobOf(group, contender, rows))
  const runs = []
  while (runs.length < Math.min(rounds, mostRounds(group))) runs.push(await race(jobs, rows.length))
  return rows.map((row, r) => ({
    group: group.name,
    row,
    target: group.targets[row],
    costs: contenders.flatMap(({ name, role }, c) =>
      runs[0][r][c] ? { name, role, ...costOver(runs.map((run) => run[r][c])) } : [],
    ),
  }))
}

function print(result) {
  const { row, target, costs } = result
  const verdicts = ratios(result).map(
    ({ ratio }) => `${formatNumber(ratio)}×${ratio < target ? ' MISSED' : ''}`,
  )
  const figures = costs.map(({ name, value, unit }) => `${name} ${formatCost(value, unit)}`)
  const goal = target ? ` (target ${formatNumber(target)})` : ''
  console.log(
    `  ${row.padEnd(22)} ${(verdicts.join(', ') + goal).padEnd(28)} ${figures.join(' | ')}`,
  )
}

/** Replaces the rows that were run, and drops those that no longer exist. */
function save(results, groups) {
  const file = new URL('results.json', import.meta.url)
  const known = [
    ...results,
    ...(existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).rows : []),
  ]
  const rows = groups.flatMap(({ name, targets }) =>
    Object.keys(targets).flatMap(
      (row) => known.find((r) => r.group === name && r.row === row) ?? [],
    ),
  )
  const machine = `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`
  const lines = rows.map((row) => JSON.stringify(row)).join(',\n')
  writeFileSync(file, `{"machine": ${JSON.stringify(machine)}, "rows": [\n${lines}\n]}\n`)
}

const words = positionals.map((word) => word.toLowerCase())
const groups = await loadGroups()
const chosen = groups
  .filter((group) => !options.quick || group.quick || words.length > 0)
  .map((group) => [
    group,
    Object.keys(group.targets).filter((row) =>
      words.every((word) => `${group.name}: ${row}`.toLowerCase().includes(word)),
    ),
  ])
  .filter(([, rows]) => rows.length > 0)

if (
  options.help ||
  chosen.length === 0 ||
  !(rounds >= 1) ||
  (options.save && (options.ours || options.quick || options.against))
) {
  console.log(USAGE)
  process.exit(options.help ? 0 : 2)
}
for (const [group, rows] of chosen) {
  console.log(options.list ? `${group.name}: ${rows.join(', ')}` : group.name)
  if (options.list) continue
  const results = await runGroup(group, rows)
  results.forEach(print)
  if (options.save) save(results, groups)
}
