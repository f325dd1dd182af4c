import { readdirSync } from 'node:fs'

/**
 * Loads every `*.bench.js`. Each exports a list of groups by default:
 *
 *     { name, targets: { [row]: ratio or null }, contenders: [{ name, role, rows }], quick? }
 *
 * `quick` puts a group in the quick mode. A role is `'ours'`, `'peer'` (the best one sets the ratio) or `'context'` (only shown).
 * `rows(options)` runs in the contender's own process, so it imports its library itself. It gives
 * `{ [row]: () => measurement }`, made with measure.js, and may leave rows out.
 */
export async function loadGroups() {
  const folder = new URL('..', import.meta.url)
  const groups = []
  for (const file of readdirSync(folder, { recursive: true }).sort()) {
    if (!file.endsWith('.bench.js')) continue
    const url = new URL(file, folder).href
    groups.push(...(await import(url)).default.map((group) => ({ ...group, url })))
  }
  return groups
}
