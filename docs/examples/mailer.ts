// Queues emails, and reshapes each batch before it is "delivered" to the console.
//
//   npx tsx docs/examples/mailer.ts                                    in memory
//   npx tsx docs/examples/mailer.ts docs/examples/mailer.redis.yaml    on Redis
//   npx tsx docs/examples/mailer.ts docs/examples/mailer.kafka.json    on Kafka
import { createConsumer, createProducer, Pipeline } from 'perdure/queue'
import { connect, loadConfig } from 'perdure/queue/config'

interface Email {
  to: string[]
  subject: string
}

const blocked = new Set(['spam@example.com'])

const pipeline = Pipeline.empty<Email>()
  .decompress(({ data }) => data.to.map((one) => ({ ...data, to: [one] })))
  .filter(({ data }) => !blocked.has(data.to[0]))
  .deduplicate(({ data }) => `${data.to[0]}:${data.subject}`)
  .compress(
    ({ data }) => data.subject,
    (group): Email => ({ ...group[0].data, to: group.flatMap(({ data }) => data.to) }),
  )

const [configFile] = process.argv.slice(2)
const config = { topic: 'mail', ...(configFile ? await loadConfig(configFile) : {}) }
const transport = connect(config)

try {
  const producer = createProducer<Email>({ ...config, transport })
  const ids = await producer.sendAll([
    { to: ['ann@example.com', 'bo@example.com'], subject: 'Welcome' },
    { to: ['bo@example.com', 'spam@example.com', 'cy@example.com'], subject: 'Welcome' },
    { to: ['cy@example.com'], subject: 'Invoice' },
  ])
  ids.push(
    await producer.send({ to: ['ann@example.com'], subject: 'Reminder' }, { delayMs: 1_000 }),
  )

  // A service would run until SIGTERM. This one stops when its own messages are handled.
  const unhandled = new Set(ids)
  const stop = new AbortController()
  process.once('SIGINT', () => stop.abort())
  let emails = 0
  await createConsumer({
    ...config,
    transport,
    pipeline,
    handler({ data, sources }) {
      console.log(`"${data.subject}" to ${data.to.join(', ')}`)
      emails++
      for (const { id } of sources) unhandled.delete(id)
      if (unhandled.size === 0) stop.abort()
    },
  }).run({ signal: stop.signal })

  const dead = await transport.deadLetters(config.topic)
  console.log(`${ids.length} messages became ${emails} emails, with ${dead.length} dead letters`)
} finally {
  await transport.close()
}
