import { indexedDbStorage, openJournal } from 'perdure/storage'
import { edited, named, stateOf } from './history.js'

/** The longest time, in milliseconds, that a message waits while a journal compacts. */
export async function longestTask(json) {
  const storage = indexedDbStorage('cities')
  const journal = await openJournal({ storage, named, initial: () => stateOf(JSON.parse(json)) })
  await journal.save(edited(journal.state, 0))
  const { port1, port2 } = new MessageChannel()
  let longest = 0
  let last = performance.now()
  port1.onmessage = () => {
    const now = performance.now()
    longest = Math.max(longest, now - last)
    last = now
    port2.postMessage(null)
  }
  port2.postMessage(null)
  await journal.compact()
  port1.close()
  return { longest, entries: (await storage.read(undefined)).length }
}
