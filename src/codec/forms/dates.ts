import { show } from '../../core/print.js'
import type { DigestedForm } from '../form.js'

const DAY = /(\d{4}|[+-]\d{6})(-\d\d-\d\d)/
const CLOCK = /(\d\d:\d\d)(?:(:\d\d)(?:\.(\d+))?)?/
const OFFSET = /(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)/
const TIME = new RegExp(`^${DAY.source}[T ]${CLOCK.source}${OFFSET.source}$`, 'i')

const MILLISECONDS_A_MINUTE = 60_000

/**
 * The instant that a text names, or `NaN`. Engines agree on the spelling of `toISOString` only, and
 * other tools rewrite a time in others, so each is first brought to that one.
 */
function instantOf(text: string): number {
  const match = TIME.exec(text)
  if (!match) return NaN
  const [, year, day, clock, seconds = ':00', fraction = '', sign, hours = 0, minutes = 0] = match
  const spelt = `${year}${day}T${clock}${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}Z`
  const local = new Date(spelt)
  // Some engines take 30 February for a day in March.
  if (local.toJSON() !== spelt) return NaN
  const offset = (Number(hours) * 60 + Number(minutes)) * MILLISECONDS_A_MINUTE
  return local.getTime() + (sign === '-' ? offset : -offset)
}

export const dateForm: DigestedForm<Date> = {
  tag: 'Date',
  fields: ['time'],
  write: (date) => ({ time: date.toJSON() }),
  read(node, reader) {
    if (node.time === null) return new Date(NaN)
    const date = new Date(instantOf(reader.text(node, 'time')))
    if (!Number.isNaN(date.getTime())) return date
    throw new RangeError(
      `expected a time such as "2000-01-31T23:59:00.000Z", got ${show(node.time)}`,
    )
  },
  digest: (date, digest) => [digest(date.getTime())],
}
