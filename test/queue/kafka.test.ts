import { createRequire } from 'node:module'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { runExample } from '../support/example.js'
import { createProducer } from '../../src/queue/index.js'
import { kafkaTransport } from '../../src/queue/kafka/index.js'
import { kafkaName, topicNames } from '../../src/queue/kafka/names.js'
import { testContract } from './contract.js'
import { COUNT, expectNoneLost, isolatesCrash, letsGoAfterPause, survivesKill } from './failures.js'
import { expectMailerOutput } from './mailer-output.js'
import { testOperations } from './operations-contract.js'
import { kcat, startKafka } from './servers.js'
import {
  ascending,
  consume,
  contractTests,
  describeWith,
  gate,
  range,
  scratch,
  sleep,
  until,
} from './support.js'

const { write } = scratch()
const never = new AbortController().signal
const require = createRequire(import.meta.url)

// An idle connection of the client wakes every millisecond, and these tests have hundreds.
const requestQueue = require('kafkajs/src/network/requestQueue').prototype
const { scheduleCheckPendingRequests } = requestQueue
requestQueue.scheduleCheckPendingRequests = function () {
  if (this.pending.length > 0) scheduleCheckPendingRequests.call(this)
}

test('names stay apart, and within what Kafka allows', () => {
  expect(kafkaName('orders.v1-eu_2')).toBe('orders.v1-eu_2')
  const names = ['a', 'a-', 'a--', 'a--dead', 'a\udead', 'a--002D', 'a b', 'a- ', '.', '..']
  const topics = names.flatMap((name) => Object.values(topicNames(name)))
  expect(new Set(topics).size).toBe(3 * names.length)
  expect(topics.filter((topic) => !/^(?!\.\.?$)[\w.-]+$/.test(topic))).toEqual([])
  expect(kafkaName('__consumer_offsets')).toBe('--005F_consumer_offsets')
  expect(() => topicNames('a'.repeat(245))).toThrow('topic must be 5 characters shorter')
})

test.each([
  [{ brokers: undefined }, 'brokers must be a list'],
  [{ brokers: ['no-port'] }, 'brokers must be a list'],
  [{ topicPartitions: 0 }, 'topicPartitions must be at least 1'],
  [{ username: 'u' }, 'password must go with username'],
  [{ username: 'u', password: 1234 }, /^password must be a string$/],
  [{ ssl: true }, 'got "ssl"'],
  [{ mechanism: 'kerberos' }, 'mechanism must be plain or'],
])('refuses the options %j', (options, message) => {
  expect(() => kafkaTransport({ brokers: ['unused.invalid:1'], ...options } as any)).toThrow(
    message,
  )
})

describeWith('kcat', 'Kafka', () => {
  let cluster
  beforeAll(async () => void (cluster = await startKafka(3)))
  afterAll(() => cluster?.stop())
  // The mock takes nearly a session's length over each rebalance.
  const settings = () => ({ brokers: cluster.brokers, sessionTimeoutMs: 8_000 })

  const create = (options = {}) => kafkaTransport({ ...settings(), ...options })
  const scenario = contractTests('scenario', create)

  async function receive(subscription, count: number) {
    const deliveries: any[] = []
    await until(async () => {
      deliveries.push(...(await subscription.receive(count - deliveries.length, 100, never)))
      return deliveries.length === count
    })
    return deliveries
  }

  // The longest come first.
  test.concurrent('a stop rejects if the brokers died during the last handlers', async () => {
    const own = await startKafka()
    const transport = create({ brokers: own.brokers })
    const { open, opened } = gate()
    try {
      await createProducer({ transport, topic: 't' }).send(1)
      const { seen, stop } = consume({ transport, topic: 't', handler: () => opened })
      await until(() => seen.length === 1)
      await own.stop()
      const stopped = stop()
      open()
      await expect(stopped).rejects.toMatchObject({ code: 'BROKER' })
    } finally {
      open()
      await Promise.all([transport.close(), own.stop()])
    }
  })

  test.concurrent('only the message that ends its process is given up', async () => {
    const config = { kafka: settings(), topic: 'crash', retry: { maxCrashes: 2 } }
    expect(await isolatesCrash(config, write('crash', ''))).toBe(2)
  })

  test.concurrent('a paused consumer lets go of what others have taken over', () =>
    letsGoAfterPause({ kafka: settings(), topic: 'pause' }, write('pause', '')),
  )

  scenario('none is lost when the group rebalances', async (world) => {
    await world.producer.sendAll(range(COUNT))
    // The first is slow until the second has partitions, so the work cannot run out before that.
    let shared = false
    const first = world.start({ handler: () => shared || sleep(10) })
    await until(() => first.seen.length > 100)
    const before = first.seen.length
    const second = world.start({ handler: () => (shared = true) })
    await until(() => shared)
    const stop = () => Promise.all([first.stop(), second.stop()])
    await expectNoneLost(
      'A Kafka group rebalanced',
      () => [...first.data(), ...second.data()],
      stop,
    )
    expect(first.seen.length).toBeGreaterThan(before)
  })

  test.concurrent('none is lost when a consumer is killed in mid-batch', () =>
    survivesKill('Kafka', { kafka: settings(), topic: 'kill' }, write('handled', '')),
  )

  testOperations(create)
  testContract(create)

  scenario('what was finished behind an unfinished record stays so', async (world) => {
    await world.producer.sendAll(range(10))
    const subscription = await world.transport.subscribe(world.topic, 'default', () => {})
    const deliveries = await receive(subscription, 10)
    await subscription.settle(deliveries.filter((_, i) => i !== 4))
    await subscription.close()
    const { seen, data } = world.start()
    await until(() => seen.length > 0)
    await sleep(1_000)
    expect(data()).toEqual([4])
  })

  scenario('commits no record whose replacement was refused', async (world) => {
    await world.producer.send('now')
    await world.producer.send('later', { delayMs: 1e9 })
    const first = await world.transport.subscribe(world.topic, 'default', () => {})
    const [{ receipt, text }] = await receive(first, 1)
    await until(() => first.backlog.held.size === 1)
    const writes = vi
      .spyOn(first.cluster.writer, 'write')
      .mockImplementation(async (_, records: any) => {
        if (records.length > 0) throw new Error('refused')
      })
    await expect(first.settle([{ receipt, dead: text }])).rejects.toThrow('refused')
    await expect(first.rewriter.rewriteHeld(0, 0)).rejects.toThrow('refused')
    await first.settle([])
    await expect(first.close()).rejects.toThrow('refused')
    writes.mockRestore()
    const second = await world.transport.subscribe(world.topic, 'default', () => {})
    await until(() => second.backlog.ready.size === 1 && second.backlog.held.size === 1).finally(
      () => second.close(),
    )
  })

  for (const [what, count, length, most] of [
    ['records', 6_000, 1, 1_000],
    ['text', 36, 300_000, 27],
  ] as const) {
    scenario(`stops fetching at its limit of ${what}`, async (world) => {
      const subscription = await world.transport.subscribe(world.topic, 'default', () => {})
      try {
        await world.producer.sendAll(Array(count).fill('x'.repeat(length)))
        await until(() => subscription.backlog.ready.size >= most)
        await sleep(2_000)
        expect(subscription.backlog.ready.size).toBeLessThan(count)
        await receive(subscription, count)
      } finally {
        await subscription.close()
      }
    })
  }

  scenario('none is lost when a leader moves during a send', async (world) => {
    // The mock's leaders never move, so the client is first told of one that a partition has left.
    const { prototype } = require('kafkajs/src/cluster')
    const { findLeaderForPartitions } = prototype
    let staleUntil: number | undefined
    const spy = vi.spyOn(prototype, 'findLeaderForPartitions')
    spy.mockImplementation(function (this: unknown, topic, partitions) {
      const find = (some): Record<string, unknown[]> =>
        findLeaderForPartitions.call(this, topic, some)
      const leaders = find(partitions)
      if (topic !== world.topic || Date.now() > (staleUntil ??= Date.now() + 200)) return leaders
      const [leader, [moved]] = Object.entries(find([0, 1, 2, 3])).find(([, led]) => led[1])!
      const stale: typeof leaders = {}
      for (const [node, led] of Object.entries(leaders)) {
        for (const partition of led) {
          ;(stale[Number(partition) === moved ? (Number(leader) % 3) + 1 : node] ??= []).push(
            partition,
          )
        }
      }
      return stale
    })
    await world.producer.sendAll(range(2_000)).finally(() => spy.mockRestore())
    const { data } = world.start()
    await until(() => new Set(data()).size === 2_000)
  })

  scenario(
    'a delay outlasts holdMs, and comes once',
    async (world) => {
      const times: number[] = []
      const consumers = ['a', 'b'].map((group) =>
        world.start({ group, handler: () => times.push(Date.now()) }),
      )
      await world.producer.send('first')
      await until(() => times.length === 2)
      const deliverAt = Date.now() + 4_000
      await world.producer.send('held', { deliverAt })
      await until(() => times.length === 4)
      await sleep(1_000)
      for (const { data } of consumers) expect(data()).toEqual(['first', 'held'])
      expect(Math.min(...times.slice(2))).toBeGreaterThanOrEqual(deliverAt)
    },
    { holdMs: 1 },
  )

  scenario('a due message passes more delays than fit in memory', async (world) => {
    await world.producer.sendAll(range(15_000), { delayMs: 1e9 })
    await world.producer.send('due', { delayMs: 1 })
    const { seen, data } = world.start()
    await until(() => seen.length > 0)
    expect(data()).toEqual(['due'])
  })

  scenario('a handler may outlast the session', async ({ producer, start }) => {
    await producer.sendAll(range(3_000))
    const { seen, data, errors, stop } = start({
      workers: 1,
      handler: () => seen.length === 1 && sleep(10_000),
    })
    await until(() => seen.length >= 3_000)
    await stop()
    expect([ascending(data()), errors]).toEqual([range(3_000), []])
  })

  scenario(
    'names the missing topics',
    ({ producer, topic }) =>
      expect(producer.send(1)).rejects.toThrow(
        `created: ${topic}, ${topic}--delayed, ${topic}--dead`,
      ),
    { autoCreateTopic: false },
  )

  scenario(
    'says when it cannot create topics',
    ({ producer, topic }) => expect(producer.send(1)).rejects.toThrow(`cannot create ${topic}`),
    { topicPartitions: 7 },
  )

  scenario('says when the broker cannot delete a group', ({ transport, topic }) =>
    expect(transport.deleteGroup(topic, 'g')).rejects.toMatchObject({ code: 'UNSUPPORTED' }),
  )

  scenario('no two records share a key, which compaction would delete', async (world) => {
    await world.producer.sendAll(range(300))
    const { stdout } = await kcat(cluster, ['-C', '-e', '-q', '-t', world.topic, '-f', '%k\n'])
    expect(new Set(stdout.trim().split('\n')).size).toBe(300)
  })

  scenario('stops at a codec that the client lacks, and names it', async (world) => {
    await world.producer.send('plain')
    const text = JSON.stringify({ v: 1, id: 'z', data: 'z'.repeat(999), metadata: {}, attempts: 0 })
    await kcat(cluster, ['-P', '-z', 'snappy', '-t', world.topic], text)
    await expect(world.start().done).rejects.toMatchObject({
      code: 'UNSUPPORTED_COMPRESSION',
      message: expect.stringContaining('compressed with Snappy'),
    })
  })

  scenario('a consumer for which no partition is left says so', async ({ producer, start }) => {
    await producer.send(1)
    // The mock gives each topic four partitions.
    const consumers = range(5).map(() => start())
    // Unlike a broker, it refuses a member that syncs after the leader. That member joins again.
    const isLateSync = ({ message }) => message.includes('request being malformed')
    const errors = () => consumers.flatMap(({ errors }) => errors).filter((e) => !isLateSync(e))
    await until(() => errors().length > 0)
    expect(errors()).toMatchObject([{ code: 'NO_PARTITION' }])
  })

  test.concurrent('the mailer example runs on it', async () => {
    const config = { kafka: { brokers: cluster.brokers }, batch: { timeoutMs: 500 } }
    expectMailerOutput(await runExample('mailer.ts', write('kafka.json', JSON.stringify(config))))
  })
})
