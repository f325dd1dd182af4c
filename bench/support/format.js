const SCALES = { ns: ['ns', 'µs', 'ms', 's'], B: ['B', 'kB', 'MB', 'GB'] }

export const formatNumber = (number) =>
  Number(number.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 })

export function formatCost(value, unit) {
  const step = Math.max(0, Math.min(3, Math.floor(Math.log10(value) / 3) || 0))
  return `${formatNumber(value / 1000 ** step)} ${SCALES[unit][step]}`
}

/** For each of our contenders in a row: the best peer, and its cost over ours. */
export function ratios({ costs }) {
  const [best] = costs.filter(({ role }) => role === 'peer').sort((a, b) => a.value - b.value)
  if (!best) return []
  return costs
    .filter(({ role }) => role === 'ours')
    .map(({ name, value }) => ({ name, peer: best.name, ratio: best.value / value }))
}
