import { PerdureError } from '../core/errors.js'
import { show } from '../core/print.js'

/** A patch or a write is malformed, or does not fit the state. The code is `'PATCH'`. */
export class PatchError extends PerdureError {
  override name = 'PatchError'

  constructor(
    /** Where it failed: a change's path, or an operation's JSON Pointer. */
    readonly path: readonly unknown[] | string,
    reason: string,
    options?: { cause?: unknown },
  ) {
    super('PATCH', `Cannot patch ${show(path)}: ${reason}`, options)
  }
}

export const hasCode = (error: unknown, code: string): boolean =>
  (error as { code?: unknown } | null | undefined)?.code === code

/** An error, such as a collection's, as one that says where it happened. `TOO_DEEP` keeps its code. */
export function asPatchError(path: readonly unknown[] | string, cause: unknown): unknown {
  if (hasCode(cause, 'PATCH') || hasCode(cause, 'TOO_DEEP')) return cause
  return new PatchError(path, cause instanceof Error ? cause.message : show(cause), { cause })
}

/** Says why a patch does not fit. Its caller adds the path. */
export function misfit(reason: string): never {
  throw new RangeError(reason)
}

const MAX_DEPTH = 500

/** The limit keeps every walk within the call stack, and is what stops a value that holds itself. */
export function checkDepth(depth: number): void {
  if (depth <= MAX_DEPTH) return
  throw new PerdureError('TOO_DEEP', `The state holds itself, or is over ${MAX_DEPTH} levels deep`)
}
