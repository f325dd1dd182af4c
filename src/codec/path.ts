import { tagOf } from '../core/built-ins.js'
import { show } from '../core/print.js'

const MAX_STEPS = 40
const MAX_REASON = 400

function showStep(step: unknown): string {
  const isName = typeof step === 'string' && /^[A-Za-z_$][\w$]*$/.test(step)
  return isName ? `.${step}` : `[${show(step)}]`
}

/** Spells out field names, indices and keys, as in `$.users[3].name`. */
export function showPath(steps: readonly unknown[]): string {
  const shown = steps.map(showStep)
  if (shown.length > MAX_STEPS) shown.splice(MAX_STEPS / 2, shown.length - MAX_STEPS, ' ... ')
  return `$${shown.join('')}`
}

const isError = (value: unknown): value is Error =>
  value instanceof Error || tagOf(value) === 'Error'

/** What went wrong, cut short, since a message may quote a large part of a file. */
export function reasonOf(error: unknown): string {
  const reason = isError(error) ? error.message : show(error)
  return reason.length > MAX_REASON ? `${reason.slice(0, MAX_REASON)}...` : reason
}
