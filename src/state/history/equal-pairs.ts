/** The pairs that the comparison under way has found equal. */
let found: Map<object, Set<object>> | undefined

/**
 * Runs `compare` once for each pair within one outermost call. A history can hold one history as
 * many of its states, and a nest of those has exponentially many paths. Unequal pairs need no
 * record, since the first ends the comparison.
 */
export function equalOnce(a: object, b: object, compare: () => boolean): boolean {
  const outer = found
  const pairs = outer ?? new Map<object, Set<object>>()
  if (pairs.get(a)?.has(b)) return true
  found = pairs
  try {
    if (!compare()) return false
    pairs.set(a, (pairs.get(a) ?? new Set<object>()).add(b))
    return true
  } finally {
    found = outer
  }
}
