/** A longer timer would overflow, and fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1

/** Lets tasks sleep until something changes. They may wake early, so they check again. */
export class Wakeup {
  private readonly sleepers = new Set<() => void>()

  /** Resolves at the next `wake`, after `ms`, or when `signal` aborts. */
  wait(ms = Infinity, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      if (signal?.aborted) return resolve()
      const finish = (): void => {
        clearTimeout(timer)
        signal?.removeEventListener('abort', finish)
        this.sleepers.delete(finish)
        resolve()
      }
      const timer = setTimeout(finish, Math.max(0, Math.min(ms, MAX_TIMER_MS)))
      signal?.addEventListener('abort', finish)
      this.sleepers.add(finish)
    })
  }

  wake(): void {
    for (const finish of this.sleepers) finish()
  }
}

export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return new Wakeup().wait(ms, signal)
}

function cancelNothing(): void {}

/** Calls `expire` after `ms`, which may be very long or `Infinity`. Gives a function that cancels. */
export function startTimer(ms: number, expire: () => void): () => void {
  if (ms === Infinity) return cancelNothing
  let timer: ReturnType<typeof setTimeout>
  const wait = (leftMs: number): void => {
    const next = leftMs > MAX_TIMER_MS ? () => wait(leftMs - MAX_TIMER_MS) : expire
    timer = setTimeout(next, Math.min(leftMs, MAX_TIMER_MS))
  }
  wait(ms)
  return () => clearTimeout(timer)
}

/** Waits before calling a broker again, longer after each failure in a row. */
export function pauseAfter(failures: number, signal?: AbortSignal): Promise<void> {
  return sleep(Math.min(100 * 2 ** failures, 5_000), signal)
}

/** Starts `task` on the first call and shares its result. After a failure, the next call tries again. */
export function onceSuccessful<R>(task: () => Promise<R>): () => Promise<R> {
  let result: Promise<R> | undefined
  return () => {
    result ??= task().catch((error: unknown) => {
      result = undefined
      throw error
    })
    return result
  }
}
