import { fork } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { formatCost, formatNumber, ratios } from './support/format.js'
import { loadGroups } from './support/groups.js'

const USAGE = `npm run bench -- [words] [options]
Runs the rows whose group and row names contain all the words.
  --rounds N        times to alternate the contenders (2)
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

function runContender(group, { name, twinOf }, rows) {
  const build = twinOf && resolve(options.against)
  const job = { url: group.url, group: group.name, contender: twinOf ?? name, rows, options, build }
  const child = fork(new URL('support/worker.js', import.meta.url), [JSON.stringify(job)], {
    execArgv: ['--expose-gc', '--max-old-space-size=8192'],
    env: { ...process.env, NODE_ENV: 'production' },
  })
  return new Promise((fulfil, reject) => {
    // The other build may lack what a group measures.
    let measurements = twinOf && {}
    child.on('message', (message) => {
      measurements = message
    })
    child.on('close', () => {
      if (measurements) fulfil(measurements)
      else reject(new Error(`${name} failed in ${group.name}`))
    })
  })
}

/** A million entries take minutes to load, and their long samples vary little. */
const mostRounds = ({ name }) => (/1,000,000|ten times/.test(name) ? 1 : Infinity)

async function runGroup(group, rows) {
  const contenders = contendersOf(group)
  const runs = contenders.map(() => [])
  for (let round = 0; round < Math.min(rounds, mostRounds(group)); round++) {
    for (const [i, contender] of contenders.entries())
      runs[i].push(await runContender(group, contender, rows))
  }
  // Noise only ever adds time, so each contender's best round is the truest.
  return rows.map((row) => ({
    group: group.name,
    row,
    target: group.targets[row],
    costs: contenders.flatMap(({ name, role }, i) =>
      runs[i][0][row]
        ? {
            name,
            role,
            unit: runs[i][0][row].unit,
            value: Number(Math.min(...runs[i].map((run) => run[row].value)).toPrecision(4)),
          }
        : [],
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
