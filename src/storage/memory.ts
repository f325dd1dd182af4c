import type { JournalEntry, JournalStorage } from '../core/journal-storage.js'
import { Listeners } from './listeners.js'

/** A storage for tests. Journals that share one follow each other, as tabs do. */
export function memoryStorage(): JournalStorage {
  const entries: JournalEntry[] = []
  const listeners = new Listeners()

  function indexOf(id: string | undefined): number {
    let index = entries.length - 1
    while (index >= 0 && entries[index].id !== id) index--
    return index
  }

  return {
    read: async (after) => entries.slice(indexOf(after) + 1),
    async append(entry, after) {
      if (entries.at(-1)?.id !== after) return false
      entries.push(entry)
      listeners.tell()
      return true
    },
    async replace(entry) {
      const index = indexOf(entry.id)
      if (index >= 0) entries.splice(0, index + 1, entry)
    },
    watch: (listener) => listeners.add(listener),
  }
}
