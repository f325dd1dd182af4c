// The fixtures hold what the first release stored. To run beside a release itself, set
// PERDURE_RELEASE to the folder of a built checkout of it.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Redis } from 'ioredis'
import { Kafka, Partitioners } from 'kafkajs'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { connect } from '../../src/queue/config/index.js'
import { createProducer } from '../../src/queue/index.js'
import { startKafka, startRedis } from './servers.js'
import { consume, describeWith, range, sleep, until } from './support.js'

const { PERDURE_RELEASE } = process.env
const fixture = (name: string) => JSON.parse(readFileSync(`test/queue/fixtures/${name}`, 'utf8'))

async function consumesFixture(config: object, expected: string[]) {
  const transport = connect(config)
  try {
    const { seen, errors } = consume({ transport, topic: 'mail', group: 'g 1' })
    const letters = await transport.deadLetters('mail')
    expect(letters).toMatchObject([
      { reason: 'unreadable', group: 'g 1', text: 'not JSON' },
      {
        reason: 'handler',
        error: 'Error: no such mailbox',
        message: { id: 'buried', attempts: 2 },
      },
    ])
    expect(await transport.retryDeadLetters('mail', { id: 'buried' })).toBe(1)
    await until(() => seen.length >= expected.length)
    await sleep(500)
    expect(seen.map(({ data, attempts }) => `${data} ${attempts}`).sort()).toEqual(expected)
    expect(errors).toEqual([])
  } finally {
    await transport.close()
  }
}

/** An old consumer, then both kinds, then a new one, with delays and retries from both producers. */
async function rollsOver(config: object) {
  const load = (name: string) => import(pathToFileURL(resolve(PERDURE_RELEASE!, 'dist', name)).href)
  const [old, oldConfig] = await Promise.all([load('queue.js'), load('queue/config.js')])
  const [before, after] = [oldConfig.connect(config), connect(config)]
  const topic = 'rolling'
  const producers = [
    old.createProducer({ transport: before, topic }),
    createProducer({ transport: after, topic }),
  ]
  const handled = { before: new Set<number>(), after: new Set<number>() }
  const options = (into: Set<number>) => ({
    topic,
    retry: { backoffMs: 50 },
    listeners: { onConsumeError() {} },
    async handler({ data, attempts }) {
      await sleep(2)
      if (data % 7 === 0 && attempts === 0) throw new Error('busy')
      into.add(data)
    },
  })
  let sent = 0
  const sendUntil = (condition: () => boolean) =>
    until(async () => {
      for (const delay of [{}, { delayMs: 100 }]) {
        for (const producer of producers)
          await producer.sendAll(
            range(20).map(() => sent++),
            delay,
          )
      }
      return condition()
    }, 100)
  try {
    const stopOld = new AbortController()
    const oldRun = old
      .createConsumer({ ...options(handled.before), transport: before })
      .run({ signal: stopOld.signal })
    await sendUntil(() => handled.before.size > 200)
    consume({ ...options(handled.after), transport: after })
    await sendUntil(() => handled.after.size > 200)
    const oldShare = handled.before.size
    await sendUntil(() => handled.before.size > oldShare + 200)
    stopOld.abort()
    await oldRun
    await until(() => new Set([...handled.before, ...handled.after]).size === sent)
    expect([await before.deadLetters(topic), await after.deadLetters(topic)]).toEqual([[], []])
    console.log(
      `A rolling upgrade: 0 of ${sent} lost, ${handled.before.size + handled.after.size - sent} handled by both`,
    )
  } finally {
    await Promise.all([before.close(), after.close()])
  }
}

describeWith('redis-server', 'Redis', () => {
  let server
  beforeAll(async () => void (server = await startRedis()))
  afterAll(() => server?.stop())

  test('consumes what the first release stored', async () => {
    const { stream, group, lastDelivered, pending, delayed, dead } = fixture('redis-v1.json')
    const client: any = new Redis(server.url)
    const key = (end: string) => `perdure:{mail}:${end}`
    for (const [id, fields] of stream) await client.xadd(key('stream'), id, ...fields)
    await client.xgroup('CREATE', key('stream'), group, lastDelivered)
    for (const [id, consumer, idle, count] of pending) {
      await client.xclaim(
        key('stream'),
        group,
        consumer,
        0,
        id,
        'IDLE',
        idle,
        'RETRYCOUNT',
        count,
        'FORCE',
      )
    }
    await client.zadd(key('delayed'), ...delayed.reverse())
    await client.rpush(key('dead'), ...dead)
    client.disconnect()
    await consumesFixture({ url: server.url }, [
      'buried 0',
      'delayed 0',
      'retried 1',
      'unread 0',
      'waiting 0',
    ])
  })

  test.runIf(PERDURE_RELEASE)('shares a group with a release', () => rollsOver({ url: server.url }))
})

describeWith('kcat', 'Kafka', () => {
  let cluster
  beforeAll(async () => void (cluster = await startKafka()))
  afterAll(() => cluster?.stop())
  const config = () => ({ kafka: { brokers: cluster.brokers, sessionTimeoutMs: 6_000 } })

  test('consumes what the first release stored', async () => {
    const { topics, groupId, commits } = fixture('kafka-v1.json')
    const client = new Kafka({ brokers: cluster.brokers, logLevel: 0 })
    const producer = client.producer({ createPartitioner: Partitioners.DefaultPartitioner })
    await producer.connect()
    for (const [topic, messages] of Object.entries<any>(topics))
      await producer.send({ topic, messages })
    await producer.disconnect()
    const consumer = client.consumer({ groupId, sessionTimeout: 6_000, maxWaitTimeInMs: 100 })
    await consumer.subscribe({ topics: ['mail', 'mail--delayed'] })
    await consumer.run({ autoCommit: false, eachBatch: async () => {} })
    await consumer.commitOffsets(commits)
    await consumer.disconnect()
    await consumesFixture(config(), ['buried 0', 'delayed 0', 'retried 1', 'waiting 0'])
  })

  test.runIf(PERDURE_RELEASE)('shares a group with a release', () => rollsOver(config()))
})
