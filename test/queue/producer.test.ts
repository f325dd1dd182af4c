import { afterEach, expect, test, vi } from 'vitest'
import { createProducer, memoryTransport, randomId, sequentialIds } from '../../src/queue/index.js'

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllGlobals()
})

function setUp(options = {}, transport = memoryTransport()) {
  return { transport, producer: createProducer<any>({ transport, topic: 't', ...options }) }
}

test('ids, metadata and times are as asked', async () => {
  vi.spyOn(Date, 'now').mockReturnValue(1_000)
  const metadata = (n: number) => ({ app: 'a', double: 2 * n })
  const { transport, producer } = setUp({ createId: sequentialIds('m'), metadata })
  const options = { delayMs: 5, ttlMs: 9, metadata: { app: 'b' } }
  expect([await producer.send(4, options), await producer.sendAll([])]).toEqual(['m1', []])
  expect(transport.snapshot().delayed()).toEqual([
    {
      id: 'm1',
      data: 4,
      metadata: { app: 'b', double: 8 },
      attempts: 0,
      deliverAt: 1_005,
      expiresAt: 1_009,
    },
  ])
})

test('random ids are UUIDs, on a page that is not secure too', () => {
  vi.stubGlobal('crypto', { getRandomValues: crypto.getRandomValues.bind(crypto) })
  expect(randomId()).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/)
  expect(randomId()).not.toBe(randomId())
})

test('listeners hear of each send, and stop nothing by throwing', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  const heard: string[] = []
  const listeners = {
    beforeSend: (m) => {
      throw heard.push(`before ${m.id}`)
    },
    afterSend: (m) => Promise.reject(heard.push(`after ${m.id}`)),
    onSendError: (error, m) => heard.push(`${error.code} ${m.id}`),
  }
  const options = { listeners, createId: sequentialIds() }
  const { transport, producer } = setUp(options, memoryTransport({ maxMessageBytes: 100 }))
  await producer.send('fits')
  await expect(producer.send('€'.repeat(20))).rejects.toThrow('maxMessageBytes, 100')
  expect(heard).toEqual(['before 1', 'after 1', 'before 2', 'MESSAGE_TOO_LARGE 2'])
  expect([transport.snapshot().size, logged.mock.calls.length]).toEqual([1, 3])
})

const cycle: any = {}
cycle.self = cycle

test.each([
  [undefined, 'data is undefined'],
  [{ a: [1, NaN] }, 'data.a[1] is NaN'],
  [{ tags: new Set([1]) }, 'data.tags is an instance of Set'],
  [[undefined], 'data[0] is undefined'],
  [{ n: 1n }, 'data.n is 1n'],
  [cycle, 'data.self is a cycle'],
  [{ toJSON() {} }, 'data is undefined'],
])('data that JSON would lose is refused, with all that came with it (%#)', async (data, text) => {
  const { transport, producer } = setUp()
  await expect(producer.sendAll(['fine', data])).rejects.toThrow(text)
  expect(transport.snapshot().size).toBe(0)
})

test.each([
  [new Map([['a', 1]]), 'metadata must be an object of fields'],
  [{ a: NaN }, 'metadata.a is NaN'],
  [{ toJSON: () => 1 }, 'metadata must be an object of fields'],
  [new Date(0), 'metadata must be an object of fields'],
])('metadata that would be lost is refused (%#)', async (metadata, text) => {
  await expect(setUp().producer.send(1, { metadata } as any)).rejects.toThrow(text)
  await expect(setUp({ metadata: () => metadata }).producer.send(1)).rejects.toThrow(text)
})

test('data is copied as it is sent', async () => {
  const { transport, producer } = setUp()
  const data = { at: new Date(0), absent: undefined, list: [1] }
  await producer.send(data)
  data.list.push(2)
  const [stored] = transport.snapshot().ready()
  expect(stored.data).toStrictEqual({ at: '1970-01-01T00:00:00.000Z', list: [1] })
})

test('bad options are named', async () => {
  const send = (options: any) => setUp().producer.send(1, options)
  await expect(send({ delay: 5 })).rejects.toThrow(/delayMs or .*got "delay"/)
  await expect(send({ delayMs: -1 })).rejects.toThrow(RangeError)
  await expect(send({ ttlMs: 1, expiresAt: 1 })).rejects.toThrow('not both')
  await expect(setUp({ createId: () => 1 }).producer.send(1)).rejects.toThrow('result of createId')
  expect(() => setUp({ topic: '' })).toThrow('topic must be a non-empty string')
  expect(() => setUp({ transport: {} })).toThrow('transport must be a transport')
  expect(() => setUp({ listeners: { onError() {} } })).toThrow('got "onError"')
})
