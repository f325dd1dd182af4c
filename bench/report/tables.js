import { formatCost, formatNumber, ratios } from '../support/format.js'

const table = (header, lines) =>
  [header, header.map(() => '---'), ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n')

const unique = (values) => [...new Set(values)]

/** A ratio under its target is in bold. Rounding down keeps a near miss from looking like a hit. */
function formatRatio(ratio, target) {
  const scale = 10 ** (2 - Math.floor(Math.log10(ratio)))
  const text = formatNumber(Math.floor(ratio * scale) / scale)
  return ratio < (target ?? 1) ? `**${text}**` : text
}

function costCell({ costs }, name) {
  const cost = costs.find((each) => each.name === name)
  return cost ? formatCost(cost.value, cost.unit) : ''
}

/** One of ours against the rest: a line for each row, and a column for each contender. */
function rowsDown(results, names) {
  const compared = results.some((result) => ratios(result).length > 0)
  const aimed = results.some(({ target }) => target)
  return table(
    ['', ...names, ...(compared ? ['Ratio'] : []), ...(aimed ? ['Target'] : [])],
    results.map((result) => [
      result.row,
      ...names.map((name) => costCell(result, name)),
      ...(compared ? [ratios(result).map(({ ratio }) => formatRatio(ratio, result.target))] : []),
      ...(aimed ? [result.target ? formatNumber(result.target) : ''] : []),
    ]),
  )
}

/** Several of ours: a line for each contender, with its ratio beside each cost. */
function contendersDown(results, names) {
  const cell = (result, name) => {
    const ours = ratios(result).find((each) => each.name === name)
    return costCell(result, name) + (ours ? ` (${formatRatio(ours.ratio, result.target)})` : '')
  }
  return table(
    ['', ...results.map(({ row, target }) => (target ? `${row} (target ${target})` : row))],
    names.map((name) => [name, ...results.map((result) => cell(result, name))]),
  )
}

/** A titled table for each group among the results. */
export function groupTables(results) {
  return unique(results.map(({ group }) => group))
    .map((group) => {
      const own = results.filter((result) => result.group === group)
      const names = unique(own.flatMap(({ costs }) => costs.map(({ name }) => name)))
      const several = own.some((result) => ratios(result).length > 1)
      return `**${group}**\n\n${(several ? contendersDown : rowsDown)(own, names)}`
    })
    .join('\n\n')
}

/** The rows that `isShown` picks by their ratio and target, the worst first. */
export function shortfalls(results, isShown) {
  const lines = results
    .flatMap((result) => ratios(result).map((ours, _, all) => ({ ...result, ...ours, all })))
    .filter(({ ratio, target }) => isShown(ratio, target))
    .sort((a, b) => a.ratio / (a.target ?? 1) - b.ratio / (b.target ?? 1))
    .map(({ group, row, name, all, ratio, target }) => [
      group,
      all.length > 1 ? `${row}, ${name}` : row,
      formatRatio(ratio, 0),
      target ? formatNumber(target) : '',
    ])
  return lines.length > 0 ? table(['Group', 'Row', 'Ratio', 'Target'], lines) : 'None.'
}
