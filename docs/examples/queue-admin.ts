// Shows and drains the topic that a configuration file names.
//
//   npx tsx docs/examples/queue-admin.ts queue.yaml stats
//   npx tsx docs/examples/queue-admin.ts queue.yaml list|retry|purge [reason]
import type { DeadReason } from 'perdure/queue'
import { connect, loadConfig } from 'perdure/queue/config'

const [file, command, reason] = process.argv.slice(2)
const { topic, ...config } = await loadConfig(file, { env: process.env })
if (!topic) throw new Error(`${file} names no topic`)
const transport = connect(config)
// The transport refuses a reason that does not exist.
const filter = reason === undefined ? {} : { reason: reason as DeadReason }

async function listLetters(topic: string): Promise<void> {
  let page = await transport.deadLetters(topic, { limit: 1_000 })
  while (page.length > 0) {
    for (const letter of page.filter((one) => !reason || one.reason === reason)) {
      // As JSON, so that no text of a message can steer the terminal.
      console.log(JSON.stringify([letter.group, letter.reason, letter.message?.id, letter.error]))
    }
    page = await transport.deadLetters(topic, { limit: 1_000, after: page.at(-1) })
  }
}

try {
  if (command === 'stats') console.log(JSON.stringify(await transport.stats(topic), null, 2))
  else if (command === 'list') await listLetters(topic)
  else if (command === 'retry')
    console.log(`${await transport.retryDeadLetters(topic, filter)} sent again`)
  else if (command === 'purge')
    console.log(`${await transport.purgeDeadLetters(topic, filter)} deleted`)
  else throw new Error('The command must be stats, list, retry or purge')
} finally {
  await transport.close()
}
