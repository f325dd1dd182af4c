// Keys from a file can be chosen to collide, and collections in collections multiply the comparisons
// that follow. No rule foresees that cost, so loading meters it as it arises.

type Meter = (container: object) => void

let meter: Meter | undefined

/** Tells that a value object, a native collection or a list of names is about to be compared. */
export function noteComparison(container: object): void {
  meter?.(container)
}

/** Runs `task`, and has `hear` told of its comparisons. It may throw to end them. */
export function metered<T>(hear: Meter, task: () => T): T {
  const outer = meter
  meter = hear
  try {
    return task()
  } finally {
    meter = outer
  }
}
