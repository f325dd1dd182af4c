import { expect } from 'vitest'
import type { Transport } from '../../src/queue/index.js'
import { ascending, contractTests, gate, range, sleep, until } from './support.js'

type Create = (options?: any) => Transport

const hang = () => new Promise(() => {})
const failing = { retry: { attempts: 1 }, handler: () => Promise.reject('no') }
const dataOf = (letters: any[]) => letters.map(({ message }) => message.data)

/** Starts consumers, and sends probes until each has had one, so that all are in the group. */
async function startTogether({ producer, start }: any, count: number, options: any) {
  const consumers = range(count).map((index) =>
    start({
      ...options,
      handler: (m) => (m.data === 'probe' ? sleep(5) : options.handler(m, index)),
    }),
  )
  await until(async () => {
    await producer.sendAll(Array(24).fill('probe'))
    return consumers.every(({ seen }) => seen.length > 0)
  }, 1_000)
  return consumers.map((one) => ({ ...one, jobs: () => one.data().filter((n) => n !== 'probe') }))
}

/** How every transport must bear hung handlers, and what an operator can ask of it. */
export function testOperations(create: Create) {
  const contract = contractTests('operations', create)

  contract('an idle consumer gets what one with hung handlers has not started', async (world) => {
    const [hung, idle] = await startTogether(world, 2, {
      stopTimeoutMs: 100,
      handler: (_, index) => index === 0 && hang(),
    })
    await world.producer.sendAll(range(1_200))
    await until(() => new Set(idle.jobs()).size >= 1_196)
    expect(hung.jobs()).toHaveLength(4)
    await hung.stop()
    expect(hung.errors).toMatchObject([{ code: 'STOP_TIMEOUT' }])
    await until(() => new Set(idle.jobs()).size === 1_200)
    expect(idle.seen.every(({ attempts }) => attempts === 0)).toBe(true)
  })

  contract('slow jobs spread over the consumers', async (world) => {
    const consumers = await startTogether(world, 3, { handler: () => sleep(500) })
    await world.producer.sendAll(range(96))
    await until(() => consumers.flatMap(({ jobs }) => jobs()).length >= 96)
    for (const { jobs } of consumers) expect(jobs().length).toBeGreaterThanOrEqual(16)
  })

  contract('a time-out aborts the signal, and costs an attempt', async (world) => {
    await world.producer.sendAll(['hangs', 'ends'])
    const signals: AbortSignal[] = []
    const { data, errors, stop } = world.start({
      workers: 1,
      handlerTimeoutMs: 50,
      retry: { attempts: 2, backoffMs: 0 },
      handler: (m, { signal }) => m.data === 'hangs' && signals.push(signal) && hang(),
    })
    await until(() => errors.length === 2 && data().includes('ends'))
    expect(signals.map(({ reason }) => reason.code)).toEqual(['HANDLER_TIMEOUT', 'HANDLER_TIMEOUT'])
    await stop()
    expect(await world.dead()).toMatchObject([{ reason: 'handler', message: { attempts: 2 } }])
  })

  contract('a copy of a subscription may give out receipts of its own', async (world) => {
    async function subscribe(...args) {
      const inner = await world.transport.subscribe(...args)
      const wrap = ({ receipt, text }) => ({ receipt: [receipt], text })
      return {
        ...inner,
        receive: async (...given) => (await inner.receive(...given)).map(wrap),
        settle: (all) => inner.settle(all.map((one) => ({ ...one, receipt: one.receipt[0] }))),
        close: () => inner.close(),
      }
    }
    await world.producer.sendAll(range(10))
    const { data, stop } = world.start({ transport: { ...world.transport, subscribe } })
    await until(() => data().length === 10)
    await stop()
    expect(ascending(data())).toEqual(range(10))
    expect((await world.transport.stats(world.topic)).default.waiting).toBe(0)
  })

  contract('stats counts each state, by group', async ({ transport, topic, producer, start }) => {
    const none = { waiting: 0, delayed: 0, inFlight: 0, dead: 0 }
    expect(await transport.stats(topic)).toEqual({ default: none })
    await transport.createGroup(topic, 'default')
    await transport.createGroup(topic, 'not yet')
    await producer.sendAll(['done', 'fails', 'runs', 'waits', 'waits'])
    await producer.send('later', { delayMs: 1e9 })
    const { open, opened } = gate()
    const { data } = start({
      ...failing,
      workers: 1,
      stopTimeoutMs: 1_000,
      handler: (m) => (m.data === 'fails' ? Promise.reject('no') : m.data === 'runs' && opened),
    })
    const expected = {
      default: { waiting: 2, delayed: 1, inFlight: 1, dead: 1 },
      'not yet': { ...none, waiting: 5, delayed: 1 },
    }
    await until(() => data().includes('runs'))
    // What was fetched ahead goes back after a second.
    await until(async () => (await transport.stats(topic)).default.inFlight === 1, 200)
    expect(await transport.stats(topic).finally(open)).toEqual(expected)
  })

  contract('a group that was created gets what others finished before it began', async (world) => {
    await world.transport.createGroup(world.topic, 'late')
    await world.producer.sendAll(range(5))
    const early = world.start()
    await until(() => early.seen.length === 5)
    await early.stop()
    await world.transport.createGroup(world.topic, 'late')
    const late = world.start({ group: 'late' })
    await until(() => late.seen.length === 5)
    expect(ascending(late.data())).toEqual(range(5))
  })

  /** Leaves dead letters of the numbers below `count` in the groups a and b. */
  async function bury({ transport, topic, producer, start }: any, count: number) {
    for (const group of ['a', 'b']) await transport.createGroup(topic, group)
    await producer.sendAll(range(count))
    const consumers = ['a', 'b'].map((group) => start({ ...failing, group }))
    await until(() => consumers.every(({ errors }) => errors.length >= count))
    await Promise.all(consumers.map(({ stop }) => stop()))
  }

  contract('pages through dead letters', async (world) => {
    await bury(world, 5)
    const list = (options?: object) => world.transport.deadLetters(world.topic, options)
    const [all, first] = await Promise.all([list(), list({ group: 'b', limit: 3 })])
    const [rest, none] = await Promise.all([
      list({ group: 'b', limit: 3, after: first.at(-1) }),
      list({ after: all.at(-1).cursor }),
    ])
    expect([all.length, first.length, none]).toEqual([10, 3, []])
    expect([...first, ...rest]).toEqual(all.filter(({ group }) => group === 'b'))
    await expect(list({ after: 'nonsense' })).rejects.toThrow('after must be a dead letter')
    await expect(list({ count: 1 })).rejects.toThrow('got "count"')
  })

  contract('retries dead letters in the group that failed, and purges others', async (world) => {
    const { transport, topic } = world
    await bury(world, 4)
    const [a, b] = ['a', 'b'].map((group) => world.start({ group }))
    const isChosen = ({ group, message }) => group === 'a' && message.data < 3
    const counts = await Promise.all([
      transport.retryDeadLetters(topic, isChosen),
      transport.purgeDeadLetters(topic, { group: 'b', reason: 'handler' }),
    ])
    expect(counts).toEqual([3, 4])
    await until(() => a.seen.length === 3)
    expect(await world.dead()).toMatchObject([{ group: 'a', message: { data: 3 } }])
    expect([ascending(a.data()), a.seen[0].attempts, b.data()]).toEqual([[0, 1, 2], 0, []])
  })

  contract('refuses a filter that would choose every letter by mistake', async (world) => {
    const purge = (filter) => world.transport.purgeDeadLetters(world.topic, filter)
    await expect(purge({ groups: 'a' })).rejects.toThrow('got "groups"')
    await expect(purge({ reason: 'failed' })).rejects.toThrow('filter.reason must be')
    await expect(purge(new Date())).rejects.toThrow('filter must be')
    await expect(purge({ id: undefined })).rejects.toThrow('filter.id must be given a value')
    await expect(purge({ group: 'a', before: undefined })).rejects.toThrow('filter.before must')
    await expect(purge('a')).rejects.toThrow('filter must be')
  })

  contract('a foreign envelope keeps its text through retries', async (world) => {
    const text = (attempts: number) =>
      `{"v":1,"id":"x","data":9007199254740993,"metadata":{},"attempts":${attempts},"more":1.0`
    await world.transport.send(world.topic, [{ text: `${text(0)}}` }])
    const { errors, stop } = world.start({ ...failing, retry: { attempts: 2, backoffMs: 0 } })
    await until(() => errors.length === 2)
    await stop()
    const [{ envelope }] = await world.dead()
    expect(envelope.slice(0, text(2).length)).toBe(text(2))
  })
}

/** What only the transports that can delete single messages do. */
export function testStorageOperations(create: Create) {
  const contract = contractTests('storage', create)

  contract(
    'maxDeadLetters drops the oldest letters',
    async ({ producer, start, dead }) => {
      await producer.sendAll(range(10), { expiresAt: 1 })
      await producer.send('last')
      const { seen, stop } = start({ workers: 1 })
      await until(() => seen.length === 1)
      await stop()
      expect(dataOf(await dead())).toEqual([7, 8, 9])
    },
    { maxDeadLetters: 3 },
  )

  contract('a filter chooses by id, and by a time strictly before', async (world) => {
    const ids = await world.producer.sendAll(range(3), { expiresAt: 1 })
    world.start()
    await until(async () => (await world.dead()).length === 3)
    const times = (await world.dead()).map(({ at }) => at)
    const purge = (filter) => world.transport.purgeDeadLetters(world.topic, filter)
    expect(await purge({ before: Math.min(...times) })).toBe(0)
    expect(await purge({ id: ids[1], before: Math.max(...times) + 1 })).toBe(1)
    expect(dataOf(await world.dead())).toEqual([0, 2])
  })

  contract('an expired letter that is sent again is handled', async (world) => {
    await world.producer.send('old', { expiresAt: 1 })
    const { seen } = world.start()
    await until(async () => (await world.dead()).length === 1)
    const promised = world.transport.retryDeadLetters(world.topic, async () => false)
    await expect(promised).rejects.toThrow('filter must be synchronous')
    expect(await world.transport.retryDeadLetters(world.topic)).toBe(1)
    await until(() => seen.length === 1)
    expect(await world.dead()).toEqual([])
  })

  contract('deleteGroup also forgets the retries that are due, and no others', async (world) => {
    const { transport, topic } = world
    for (const group of ['goes', 'stays']) await transport.createGroup(topic, group)
    // Together they are more than one script of Redis takes.
    await world.producer.sendAll(Array(4).fill('x'.repeat(400_000)), { expiresAt: 1 })
    const consumers = ['goes', 'stays'].map((group) => world.start({ group }))
    await until(async () => (await world.dead()).length === 8, 100)
    await Promise.all(consumers.map(({ stop }) => stop()))
    await transport.retryDeadLetters(topic)
    await transport.deleteGroup(topic, 'goes')
    await transport.createGroup(topic, 'goes')
    expect(await transport.stats(topic)).toMatchObject({
      goes: { waiting: 0 },
      stays: { waiting: 4 },
    })
  })

  contract('deleteGroup forgets its messages, retries and letters', async (world) => {
    const { transport, topic, producer } = world
    await transport.createGroup(topic, 'stays')
    await producer.send('expired', { expiresAt: 1 })
    await producer.send('retried')
    const { errors, stop } = world.start({ ...failing, group: 'goes', retry: { backoffMs: 1e9 } })
    await until(() => errors.length === 1)
    await stop()
    await transport.deleteGroup(topic, 'goes')
    await transport.deleteGroup(topic, 'never was')
    expect(Object.keys(await transport.stats(topic))).toEqual(['stays'])
    await transport.createGroup(topic, 'goes')
    const { stays, goes } = await transport.stats(topic)
    expect([goes, stays.delayed, await world.dead()]).toEqual([stays, 0, []])
  })
}
