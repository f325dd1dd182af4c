/** Runs asynchronous tasks one at a time, in the order given. One that fails stops no other. */
export class TaskQueue {
  private last: Promise<unknown> = Promise.resolve()

  run<T>(task: () => Promise<T>): Promise<T> {
    const result = this.last.then(task)
    this.last = result.catch(() => {})
    return result
  }

  /** A function that queues `task`. Calls that come before it starts share that one run. */
  joining(task: () => Promise<void>): () => Promise<void> {
    let waiting: Promise<void> | undefined
    return () => {
      waiting ??= this.run(() => {
        waiting = undefined
        return task()
      })
      return waiting
    }
  }
}

/** Lets the page draw and take input. A hidden tab's timers wait a second, and its messages do not. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof MessageChannel !== 'function') return void setTimeout(resolve)
    const { port1, port2 } = new MessageChannel()
    port1.addEventListener('message', () => {
      port1.close()
      resolve()
    })
    port1.start()
    port2.postMessage(null)
  })
}

/** `await`, `catch` and `finally` all call the `then` of a subclass, so it knows who listens. */
class WatchedPromise<T> extends Promise<T> {
  isHeard = false

  override then<Fulfilled = T, Rejected = never>(
    onFulfilled?: ((value: T) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.isHeard = true
    return super.then(onFulfilled, onRejected)
  }

  reportIfUnheard(report: (error: unknown) => void): void {
    super.then(undefined, (error) => {
      if (!this.isHeard) report(error)
    })
  }
}

/** A promise like `promise`. If nobody awaits it, its failure goes to `report`, and ends no process. */
export function reportingUnheard<T>(
  promise: Promise<T>,
  report: (error: unknown) => void,
): Promise<T> {
  const watched = new WatchedPromise<T>((resolve) => resolve(promise))
  watched.reportIfUnheard(report)
  return watched
}
