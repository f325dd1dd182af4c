import { formatNumber } from '../support/format.js'
import { escape, FAINT, GRID, OURS, picture } from './svg.js'

const WIDTH = 760
const LABELS = 420
const LINE = 24
const TOP = 34

/** Draws `{ label, ratio }` bars on a logarithmic scale that starts at the peer's cost. */
export function barChart(title, bars) {
  const decades = Math.ceil(Math.log10(Math.max(10, ...bars.map(({ ratio }) => ratio))))
  const x = (ratio) => Math.round(LABELS + (Math.log10(ratio) / decades) * (WIDTH - LABELS - 50))
  const bottom = TOP + bars.length * LINE + 6
  const grid = Array.from({ length: decades + 1 }, (_, power) => 10 ** power).flatMap((ratio) => [
    `<path d="M${x(ratio)} ${TOP}V${bottom}" stroke="${GRID}"/>`,
    `<text x="${x(ratio)}" y="${bottom + 16}" text-anchor="middle" fill="${FAINT}">${formatNumber(ratio)}×</text>`,
  ])
  const marks = bars.flatMap(({ label, ratio }, i) => {
    const y = TOP + 6 + i * LINE
    const [start, end] = [x(Math.min(ratio, 1)), x(Math.max(ratio, 1))]
    return [
      `<text x="${LABELS - 24}" y="${y + 12}" text-anchor="end">${escape(label)}</text>`,
      `<rect x="${start}" y="${y}" width="${Math.max(end - start, 1)}" height="16" fill="${ratio < 1 ? '#cf222e' : OURS}"/>`,
      `<text x="${end + 6}" y="${y + 12}" font-weight="600">${formatNumber(Number(ratio.toPrecision(2)))}×</text>`,
    ]
  })
  return picture(title, WIDTH, bottom + 28, [...grid, ...marks])
}
