import { getEventListeners } from 'node:events'
import { afterEach, expect, test, vi } from 'vitest'
import { checkConsumerOptions } from '../../src/queue/consumer/options.js'
import { createConsumer, createProducer, memoryTransport, Pipeline } from '../../src/queue/index.js'
import type { Subscription, Transport } from '../../src/queue/index.js'
import { settleFault } from '../../src/queue/consumer/verdict.js'
import { ascending, consume, gate, range, sleep, until } from './support.js'

afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

function setUp() {
  const transport = memoryTransport()
  return {
    transport,
    producer: createProducer<any>({ transport, topic: 't' }),
    start: (options = {}) => consume({ transport, topic: 't', ...options }),
    counts: () => transport.snapshot().counts(),
  }
}

/** The transport, with each call to one method of its subscriptions passed through `wrap`. */
function intercept(transport: any, method: string, wrap: (call: () => any) => any) {
  async function subscribe(...args) {
    const subscription = await transport.subscribe(...args)
    const original = subscription[method].bind(subscription)
    subscription[method] = (...given) => wrap(() => original(...given))
    return subscription
  }
  return { ...transport, subscribe }
}

const wholeBatch = Pipeline.empty<number>().compress(
  () => 0,
  (group) => group.map(({ data }) => data),
)

test('a batch closes when it is full, or when its time is up', async () => {
  vi.useFakeTimers()
  const { producer, start } = setUp()
  const { data, stop } = start({ pipeline: wholeBatch, batch: { size: 3, timeoutMs: 1_000 } })
  await vi.advanceTimersByTimeAsync(5_000)
  await producer.sendAll([0, 1, 2, 3])
  await vi.advanceTimersByTimeAsync(900)
  await producer.send(4)
  await vi.advanceTimersByTimeAsync(50)
  expect(data()).toEqual([[0, 1, 2]])
  await vi.advanceTimersByTimeAsync(100)
  expect(data()[1]).toEqual([3, 4])
  await stop()
})

test('the backoff doubles up to its limit', async () => {
  vi.useFakeTimers({ now: 0 })
  const { producer, start } = setUp()
  await producer.send(1)
  const times: number[] = []
  const { stop } = start({
    retry: { attempts: 5, backoffMs: 1_000, maxBackoffMs: 5_000 },
    handler: () => Promise.reject(times.push(Math.round(Date.now() / 1_000))),
  })
  await vi.advanceTimersByTimeAsync(60_000)
  expect(times).toEqual([0, 1, 3, 7, 12])
  await stop()
})

test('slow handlers hold back fetching', async () => {
  const { producer, start, counts } = setUp()
  await producer.sendAll(range(1_000))
  const { open, opened } = gate()
  const { seen, stop } = start({ workers: 3, batch: { size: 10 }, handler: () => opened })
  await until(() => seen.length === 3)
  await sleep(50)
  expect([seen.length, counts().inFlight]).toEqual([3, 3])
  open()
  await until(() => counts().ready === 0)
  await stop()
})

test('a broker that is slow to settle holds back fetching', async () => {
  const { transport, producer, start, counts } = setUp()
  await producer.sendAll(range(1_000))
  const { open, opened } = gate()
  const slow = intercept(transport, 'settle', (call) => opened.then(call))
  const { seen, stop } = start({ transport: slow, batch: { size: 10 } })
  await until(() => seen.length > 10)
  await sleep(50)
  expect(counts().inFlight).toBeLessThanOrEqual(40)
  open()
  await stop()
})

test('a message stays in flight until its last part is handled, even through a stop', async () => {
  const { producer, start, counts } = setUp()
  await producer.sendAll([[1, 2, 3], [4]])
  const { open, opened } = gate()
  const { seen, data, stop } = start({
    workers: 1,
    pipeline: Pipeline.empty<number[]>().decompress((m) => m.data),
    handler: (m) => m.data === 2 && opened,
  })
  await until(() => seen.length === 2)
  expect(counts().inFlight).toBe(2)
  const stopped = stop()
  open()
  await stopped
  expect([data(), counts()]).toEqual([[1, 2, 3], { ready: 1, delayed: 0, inFlight: 0, dead: 0 }])
})

test('a merged result that fails has every source retried, then given up', async () => {
  const { transport, producer, start, counts } = setUp()
  await producer.sendAll([1, 2])
  const retry = { attempts: 2, backoffMs: 0 }
  const { stop } = start({ pipeline: wholeBatch, retry, handler: () => Promise.reject() })
  await until(() => counts().dead === 2)
  await stop()
  const letters = await transport.deadLetters('t')
  expect(letters.map(({ message }) => message)).toMatchObject([
    { data: 1, attempts: 2 },
    { data: 2, attempts: 2 },
  ])
})

test('handlers that give way to the stop lose no attempt, and crowd no signal', async () => {
  const warned = vi.spyOn(process, 'emitWarning')
  const { transport, producer, start } = setUp()
  await producer.sendAll(range(30))
  const handler = (_, { signal }) => sleep(1e6, undefined, { signal })
  const { seen, errors, stop } = start({ workers: 30, handler })
  await until(() => seen.length === 30)
  await stop()
  expect(transport.snapshot().ready()).toMatchObject(
    range(30).map((data) => ({ data, attempts: 0 })),
  )
  expect([errors, warned.mock.calls]).toEqual([[], []])
})

test('a message that expires while it waits for a worker is not handled', async () => {
  const now = vi.spyOn(Date, 'now').mockReturnValue(0)
  const { transport, producer, start, counts } = setUp()
  await producer.sendAll([1, 2], { ttlMs: 10 })
  const { data, stop } = start({ workers: 1, handler: () => now.mockReturnValue(10) })
  await until(() => counts().dead === 1)
  await stop()
  expect(data()).toEqual([1])
  expect(await transport.deadLetters('t')).toMatchObject([{ reason: 'expired', at: 10 }])
})

test('listeners hear of each result, and stop nothing by throwing', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const { producer, start, counts } = setUp()
  await producer.sendAll(['bad', 'good'])
  const heard: string[] = []
  const note = (text: string) => {
    throw heard.push(text)
  }
  const { stop } = start({
    workers: 1,
    retry: { attempts: 1 },
    metadata: { host: 'h' },
    handler: (m, { metadata }) => m.data === 'bad' && Promise.reject(metadata.host),
    listeners: {
      beforeConsume: (m) => note(`before ${m.data}`),
      afterConsume: async (m) => note(`after ${m.data}`),
      onConsumeError: (error, m) => note(`${error} ${m.data}`),
    },
  })
  await until(() => heard.length === 4)
  await stop()
  expect(heard).toEqual(['before bad', 'h bad', 'before good', 'after good'])
  expect(counts()).toEqual({ ready: 0, delayed: 0, inFlight: 0, dead: 1 })
})

test.each(['receive', 'settle'])('failures to %s are reported and waited out', async (method) => {
  const { transport, producer, start } = setUp()
  await producer.sendAll(range(5))
  let failures = 2
  const flaky = intercept(transport, method, (call) =>
    failures-- > 0 ? Promise.reject('down') : call(),
  )
  const { data, errors, stop } = start({ transport: flaky })
  await until(() => transport.snapshot().isEmpty())
  await stop()
  expect([ascending(data()), errors]).toEqual([range(5), ['down', 'down']])
})

test('a stop that cannot settle rejects, and the message comes again', async () => {
  const { transport, producer, start, counts } = setUp()
  await producer.send(1)
  const down = intercept(transport, 'settle', () => Promise.reject('down'))
  const { errors, stop } = start({ transport: down })
  await until(() => errors.length > 0)
  await expect(stop()).rejects.toBe('down')
  expect(counts().ready).toBe(1)
})

test('a stop outlasts an outage that ends before its handlers do', async () => {
  const { transport, producer, start } = setUp()
  await producer.sendAll([0, 1])
  const gates = [gate(), gate()]
  let failures = 1
  const flaky = intercept(transport, 'settle', (call) =>
    failures-- > 0 ? Promise.reject('down') : call(),
  )
  const { seen, errors, stop } = start({ transport: flaky, handler: (m) => gates[m.data].opened })
  await until(() => seen.length === 2)
  const stopped = stop()
  gates[0].open()
  await until(() => errors.length > 0)
  gates[1].open()
  await stopped
  expect(transport.snapshot().size).toBe(0)
})

test('a failed message too deep for JSON.stringify is retried as it came', () => {
  const data = '['.repeat(100_000) + ']'.repeat(100_000)
  const text = `{"v":1,"id":"deep","data":${data},"metadata":{},"attempts":0}`
  const settings = checkConsumerOptions({ transport: memoryTransport(), topic: 't', handler() {} })
  const { retry } = settleFault(
    { receipt: 1, text },
    { reason: 'handler', error: 'no' },
    settings,
    0,
  )
  expect(retry!.text === text.replace('"attempts":0', '"attempts":1,"deliverAt":1000')).toBe(true)
})

test('a consumer gives back what it fetched ahead, once its handlers turn slow', async () => {
  const { producer, start, counts } = setUp()
  await producer.sendAll(range(500))
  const { open, opened } = gate()
  const { seen, data, stop } = start({ handler: (m) => m.data >= 10 && opened })
  await until(() => seen.length === 14)
  expect(counts().inFlight).toBeGreaterThan(4)
  await until(() => counts().inFlight === 4)
  open()
  await until(() => seen.length === 500)
  await stop()
  expect(ascending(data())).toEqual(range(500))
})

test.each([1, 3])(
  'consumers with a pipeline work side by side, on messages of %i parts',
  async (parts) => {
    vi.useFakeTimers()
    const { producer, start } = setUp()
    const pipeline = Pipeline.empty<number>().decompress((m) =>
      range(parts).map((i) => m.data * parts + i),
    )
    const handler = () => new Promise((resolve) => setTimeout(resolve, 500))
    const consumers = range(3).map(() => start({ pipeline, handler }))
    await producer.sendAll(range(96 / parts))
    // On this fake clock, one consumer would need 12 seconds, and three at best 4.
    await vi.advanceTimersByTimeAsync(6_000)
    expect(ascending(consumers.flatMap(({ data }) => data()))).toEqual(range(96))
    const stops = consumers.map(({ stop }) => stop())
    await vi.advanceTimersByTimeAsync(1_000)
    await Promise.all(stops)
  },
)

test('a handler that ends after its time-out is not heard', async () => {
  const { transport, producer, start, counts } = setUp()
  await producer.send(1)
  const { open, opened } = gate()
  const afterConsume = vi.fn()
  const options = { handlerTimeoutMs: 5, retry: { attempts: 1 }, listeners: { afterConsume } }
  const { stop } = start({ ...options, handler: () => opened })
  await until(() => counts().dead === 1)
  open()
  await stop()
  expect(afterConsume).not.toHaveBeenCalled()
  expect(await transport.deadLetters('t')).toMatchObject([
    { error: expect.stringMatching(/handlerTimeoutMs/) },
  ])
})

test('a transport with only the required members retries, buries and gives back', async () => {
  const texts: string[] = []
  const held = new Map<unknown, string>()
  const letters: string[] = []
  const subscription: Subscription = {
    async receive(count) {
      await sleep(1)
      const deliveries = texts.splice(0, count).map((text) => ({ receipt: Symbol(), text }))
      for (const { receipt, text } of deliveries) held.set(receipt, text)
      return deliveries
    },
    async settle(settlements) {
      for (const { receipt, retry, dead } of settlements) {
        if (retry) texts.push(retry.text)
        if (dead) letters.push(dead)
        held.delete(receipt)
      }
    },
    close: async () => void texts.push(...held.values()),
  }
  const transport: Transport = {
    maxMessageBytes: 1_000,
    group: 'default',
    send: async (_, envelopes) => void texts.push(...envelopes.map(({ text }) => text)),
    subscribe: async () => subscription,
    deadLetters: async () => [],
    onClose: () => () => {},
    close: async () => {},
  }
  await createProducer({ transport, topic: 't' }).sendAll(['good', 'bad', 'hangs'])
  const { data, stop } = consume({
    transport,
    topic: 't',
    stopTimeoutMs: 0,
    handler: (m) => (m.data === 'bad' ? Promise.reject('no') : m.data === 'hangs' && gate().opened),
  })
  await until(() => letters.length === 1)
  await stop()
  expect(data()).toEqual(['good', 'bad', 'hangs', 'bad', 'bad'])
  expect(texts.map((text) => JSON.parse(text).data)).toEqual(['hangs'])
})

test('a run leaves no listener on its signal, and an aborted one fetches nothing', async () => {
  const { transport, producer, counts } = setUp()
  const consumer = createConsumer({ transport, topic: 't', handler() {} })
  await producer.send(1)
  await consumer.run({ signal: AbortSignal.abort() })
  expect(counts().ready).toBe(1)
  const { signal } = new AbortController()
  await Promise.all([consumer.run({ signal }), transport.close()])
  expect(getEventListeners(signal, 'abort')).toEqual([])
  await expect(consumer.run(signal as any)).rejects.toThrow('options must be { signal }')
})

test.each([
  [{ handler: undefined }, 'handler must be a function'],
  [{ workers: 0 }, 'workers must be at least 1'],
  [{ batch: { size: Infinity } }, 'batch.size must be finite'],
  [{ retry: { attempt: 3 } }, 'got "attempt"'],
  [{ retry: { backoffMs: NaN } }, 'retry.backoffMs must be finite'],
  [{ handlerTimeoutMs: 0 }, 'handlerTimeoutMs must be finite and at least 1'],
  [{ stopTimeoutMs: '5' }, 'stopTimeoutMs must be a number'],
  [{ retry: { maxCrashes: 0 } }, 'retry.maxCrashes must be at least 1'],
  [{ pipeline: [] }, 'pipeline must be a Pipeline'],
])('refuses the options %o', (options, text) => {
  const valid = { transport: memoryTransport(), topic: 't', handler() {} }
  expect(() => createConsumer({ ...valid, ...options } as any)).toThrow(text)
})
