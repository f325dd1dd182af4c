// The mechanism under the derived views and the queries: remember what came of the last input, and
// carry it over what changed since, unless that is most of it.

/** One call of a remembering function. */
export interface Remembered<Input, Other, Output> {
  readonly input: Input
  readonly other: Other
  readonly output: Output
}

/**
 * Makes a function of one or two inputs that remembers its latest `depth` calls. For any other
 * inputs it runs `compute`, which gets the latest call to start from.
 */
export function remembering<Input, Output, Other = void>(
  depth: number,
  compute: (
    input: Input,
    other: Other,
    last: Remembered<Input, Other, Output> | undefined,
  ) => Output,
): (input: Input, other: Other) => Output {
  /** The latest comes first. */
  const calls: Remembered<Input, Other, Output>[] = []
  return (input, other) => {
    let index = 0
    while (index < calls.length && (calls[index].input !== input || calls[index].other !== other)) {
      index++
    }
    // Nothing is stored before `compute` answers, so a callback that throws changes nothing.
    const call = calls[index] ?? { input, other, output: compute(input, other, calls[0]) }
    for (let i = Math.min(index, depth - 1); i > 0; i--) calls[i] = calls[i - 1]
    calls[0] = call
    return call.output
  }
}

/** The most changes that are worth following, towards an input of `size` rows. */
export function mostToFollow(size: number): number {
  return Math.max(size / 2, 8)
}
