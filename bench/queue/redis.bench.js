import { startRedis } from '../../test/queue/servers.js'
import { timeAsync } from '../support/measure.js'

const COUNT = 20_000
const CONCURRENCY = 100
const BULK = 1_000
const ROW = 'send and consume'

/** Each library sends in bulk, removes what is handled, and ends once Redis has been told so. */
async function perdure({ url }) {
  const { createConsumer, createProducer } = await import('perdure/queue')
  const { redisTransport } = await import('perdure/queue/redis')
  return async (topic, bulks, handle) => {
    const transport = redisTransport({ url })
    const producer = createProducer({ transport, topic })
    for (const bulk of bulks) await producer.sendAll(bulk)
    const stop = new AbortController()
    const handler = async ({ data }) => handle(data) && stop.abort()
    await createConsumer({ transport, topic, workers: CONCURRENCY, handler }).run({
      signal: stop.signal,
    })
    await transport.close()
  }
}

async function bullmq({ port }) {
  const { Queue, Worker } = await import('bullmq')
  const connection = { host: '127.0.0.1', port }
  return async (topic, bulks, handle) => {
    const queue = new Queue(topic, { connection, defaultJobOptions: { removeOnComplete: true } })
    for (const bulk of bulks) await queue.addBulk(bulk.map((data) => ({ name: 'job', data })))
    let worker
    await new Promise((resolve) => {
      const handler = async ({ data }) => void (handle(data) && resolve())
      worker = new Worker(topic, handler, { connection, concurrency: CONCURRENCY })
    })
    await worker.close()
    await queue.close()
  }
}

async function pass(transfer, topic, count) {
  const bulks = Array.from({ length: count / BULK }, (_, bulk) =>
    Array.from({ length: BULK }, (_, i) => ({ n: bulk * BULK + i, to: 'someone@example.com' })),
  )
  const handled = new Set()
  let calls = 0
  await transfer(topic, bulks, ({ n }) => (calls++, handled.add(n).size === count))
  return calls
}

const contender = (name, role, prepare) => ({
  name,
  role,
  rows: () => ({
    async [ROW]() {
      const server = await startRedis()
      try {
        const transfer = await prepare(server)
        await pass(transfer, 'warm-up', BULK)
        return await timeAsync(
          () => pass(transfer, 'measured', COUNT),
          COUNT,
          (calls) => {
            if (calls !== COUNT) throw new Error(`${name} handled ${calls} of ${COUNT}`)
          },
        )
      } finally {
        await server.stop()
      }
    },
  }),
})

export default [
  {
    name: 'Queue on Redis, 20,000 messages',
    targets: { [ROW]: 3 },
    contenders: [contender('perdure', 'ours', perdure), contender('BullMQ', 'peer', bullmq)],
  },
]
