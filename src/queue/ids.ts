/** A random UUID. This is the default `createId`. */
export function randomId(): string {
  if (crypto.randomUUID) return crypto.randomUUID()
  // Browsers offer `randomUUID` only to secure pages.
  const nibbles = crypto.getRandomValues(new Uint8Array(36))
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (mark, at: number) =>
    (mark === 'x' ? nibbles[at] & 15 : (nibbles[at] & 3) | 8).toString(16),
  )
}

/** A `createId` that counts from 1 after a prefix, for tests and logs that are easy to read. */
export function sequentialIds(prefix = ''): () => string {
  let count = 0
  return () => {
    count++
    return prefix + String(count)
  }
}
