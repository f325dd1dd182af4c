function complain(error: unknown): void {
  console.error('perdure/queue: a listener threw', error)
}

/** Calls a listener without waiting for it. One that throws or rejects stops nothing. */
export function notify<Arguments extends unknown[]>(
  listener: ((...args: Arguments) => unknown) | undefined,
  ...args: Arguments
): void {
  try {
    const result = listener?.(...args)
    if (result) Promise.resolve(result).catch(complain)
  } catch (error) {
    complain(error)
  }
}
