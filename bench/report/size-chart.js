import { escape, FAINT, GRID, OURS, picture } from './svg.js'

const PANEL = { width: 176, height: 170, left: 52, top: 78, gap: 8 }
const PEER_COLORS = ['#bc4c00', '#1a7f37', '#8250df']
const TIMES = ['1 ns', '10 ns', '100 ns', '1 µs', '10 µs', '100 µs']
const SIZE_LABELS = { 1: '10', 3: '1,000', 5: '100,000' }

/**
 * Draws time over size, both logarithmic, with a panel for each row and a line for each contender.
 * A point is `{ row, name, size, nanoseconds }`. The first contender is ours.
 */
export function sizeChart(title, points) {
  const rows = [...new Set(points.map(({ row }) => row))]
  const names = [...new Set(points.map(({ name }) => name))]
  const colorOf = (name) => [OURS, ...PEER_COLORS][names.indexOf(name)]
  const powers = points.map(({ nanoseconds }) => Math.log10(nanoseconds))
  const [low, high] = [Math.floor(Math.min(...powers)), Math.ceil(Math.max(...powers))]
  const bottom = PANEL.top + PANEL.height
  const right = PANEL.left + rows.length * PANEL.width
  const y = (power) => Math.round(bottom - ((power - low) / (high - low)) * PANEL.height)

  const legend = names.map(
    (name, i) =>
      `<text x="${PANEL.left + 130 * i}" y="44" fill="${colorOf(name)}" font-weight="600">— ${escape(name)}</text>`,
  )
  const grid = Array.from({ length: high - low + 1 }, (_, i) => low + i).flatMap((power) => [
    `<path d="M${PANEL.left} ${y(power)}H${right}" stroke="${GRID}"/>`,
    `<text x="${PANEL.left - 6}" y="${y(power) + 4}" text-anchor="end" fill="${FAINT}">${TIMES[power]}</text>`,
  ])
  const panels = rows.flatMap((row, i) => {
    const left = PANEL.left + i * PANEL.width + PANEL.gap
    const x = (power) => Math.round(left + ((power - 1) / 5) * (PANEL.width - 3 * PANEL.gap))
    const line = (name) =>
      points
        .filter((point) => point.row === row && point.name === name)
        .map(({ size, nanoseconds }) => `${x(Math.log10(size))},${y(Math.log10(nanoseconds))}`)
        .join(' ')
    return [
      `<text x="${x(3.5)}" y="${PANEL.top - 8}" text-anchor="middle">${escape(row)}</text>`,
      ...Object.entries(SIZE_LABELS).map(
        ([power, label]) =>
          `<text x="${x(power)}" y="${bottom + 16}" text-anchor="middle" font-size="11" fill="${FAINT}">${label}</text>`,
      ),
      ...names.map(
        (name) =>
          `<polyline points="${line(name)}" fill="none" stroke="${colorOf(name)}" stroke-width="${name === names[0] ? 3 : 1.5}"/>`,
      ),
    ]
  })
  return picture(title, right + 4, bottom + 28, [...legend, ...grid, ...panels])
}
