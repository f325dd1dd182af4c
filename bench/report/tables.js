import { formatCost, formatNumber, ratios } from '../support/format.js'

const table = (header, lines) =>
  [header, header.map(() => '---'), ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n')

const unique = (values) => [...new Set(values)]
const inGroup = (results, group) => results.filter((result) => result.group === group)
const groupsOf = (results) => unique(results.map(({ group }) => group))

/** A lost row is in bold. Rounding down keeps a near loss from looking like a win. */
function formatRatio(ratio) {
  const scale = 10 ** (2 - Math.floor(Math.log10(ratio)))
  const text = formatNumber(Math.floor(ratio * scale) / scale)
  return ratio < 1 ? `**${text}**` : text
}

const costOf = ({ costs }, name) => costs.find((each) => each.name === name)

function costCell(result, name) {
  const cost = costOf(result, name)
  return cost ? formatCost(cost.value, cost.unit) : ''
}

function ratioCell(result, namesPeer) {
  const [ours] = ratios(result)
  if (!ours) return ''
  return formatRatio(ours.ratio) + (namesPeer ? ` (${ours.peer})` : '')
}

function ratioToCell(result, peer) {
  const ours = result.costs.find(({ role }) => role === 'ours')
  const theirs = costOf(result, peer)
  return theirs ? formatRatio(theirs.value / ours.value) : ''
}

/** One of ours against the rest: a line for each row, and a column for each contender. */
function rowsDown(results, names, alsoAgainst) {
  const peers = names.filter((name) => results.some((row) => costOf(row, name)?.role === 'peer'))
  const columns = [['', ({ row }) => row]]
  for (const name of names) columns.push([name, (result) => costCell(result, name)])
  if (peers.length === 1) columns.push(['Ratio', (result) => ratioCell(result, false)])
  if (peers.length > 1) columns.push(['Ratio (best peer)', (result) => ratioCell(result, true)])
  if (names.includes(alsoAgainst)) {
    columns.push([`Ratio to ${alsoAgainst}`, (result) => ratioToCell(result, alsoAgainst)])
  }
  return table(
    columns.map(([title]) => title),
    results.map((result) => columns.map(([, cell]) => cell(result))),
  )
}

/** Several of ours: a line for each contender, with its ratio beside each cost. */
function contendersDown(results, names) {
  const cell = (result, name) => {
    const ours = ratios(result).find((each) => each.name === name)
    return costCell(result, name) + (ours ? ` (${formatRatio(ours.ratio)})` : '')
  }
  return table(
    ['', ...results.map(({ row }) => row)],
    names.map((name) => [name, ...results.map((result) => cell(result, name))]),
  )
}

/** A titled table for each group. `alsoAgainst` names a contender that gets a ratio of its own. */
export function groupTables(results, alsoAgainst) {
  return groupsOf(results)
    .map((group) => {
      const own = inGroup(results, group)
      const names = unique(own.flatMap(({ costs }) => costs.map(({ name }) => name)))
      const several = own.some((result) => ratios(result).length > 1)
      return `**${group}**\n\n${(several ? contendersDown : rowsDown)(own, names, alsoAgainst)}`
    })
    .join('\n\n')
}

/** The names of what a peer wins in one row: the row, with our contenders if it has several. */
function lossesIn(result) {
  const all = ratios(result)
  const losers = all.filter(({ ratio }) => ratio < 1).map(({ name }) => name)
  if (losers.length === 0) return []
  return losers.length < all.length ? `${result.row} (${losers.join(', ')})` : result.row
}

/** How many rows a peer wins, and which. Their figures stand in the groups' own tables. */
export function lostRows(results) {
  const all = results.flatMap(ratios)
  const lost = all.filter(({ ratio }) => ratio < 1)
  const lines = groupsOf(results)
    .map((group) => [group, inGroup(results, group).flatMap(lossesIn).join('; ')])
    .filter(([, rows]) => rows !== '')
  const count = `A peer wins ${lost.length} of the ${all.length} comparisons.`
  return `${count}\n\n${table(['Group', 'Rows that a peer wins'], lines)}`
}
