import { describe, expect, test } from 'vitest'
import { createProducer, memoryTransport } from '../../src/queue/index.js'
import { checkInvariants } from '../../src/testing/index.js'
import { testContract } from './contract.js'
import { testOperations, testStorageOperations } from './operations-contract.js'
import { consume, gate, until } from './support.js'

describe('the contract, in memory', () => {
  testContract(memoryTransport)
  testOperations(memoryTransport)
  testStorageOperations(memoryTransport)
})

test('a snapshot shows every state, and later traffic leaves it alone', async () => {
  const transport = memoryTransport()
  const producer = createProducer({ transport, topic: 't' })
  expect(transport.snapshot().size).toBe(0)
  await producer.sendAll(['fails', 'slow', 'waits'])
  await producer.send('later', { delayMs: 1e9 })
  const before = transport.snapshot()
  const { open, opened } = gate()
  const { seen, stop } = consume({
    transport,
    topic: 't',
    workers: 1,
    retry: { attempts: 1 },
    handler: (m) => (m.data === 'fails' ? Promise.reject('no') : opened),
  })
  await until(() => seen.length === 2 && transport.snapshot().counts().dead)
  const during = transport.snapshot('t')
  open()
  await until(() => seen.length === 3)
  await stop()
  expect(before.counts()).toEqual({ ready: 3, delayed: 1, inFlight: 0, dead: 0 })
  expect(during.counts()).toEqual({ ready: 0, delayed: 1, inFlight: 2, dead: 1 })
  expect(transport.snapshot().counts()).toEqual({ ready: 0, delayed: 1, inFlight: 0, dead: 1 })
  checkInvariants(during)
  // A new group starts with only what the others have not finished.
  expect(transport.snapshot('t', 'new').size).toBe(1)
  await createProducer({ transport, topic: 'u' }).send(1)
  expect(() => transport.snapshot()).toThrow('topic must be given when there are several')
})

test('a handler that keeps sending does not starve timers', async () => {
  const transport = memoryTransport()
  const producer = createProducer<number>({ transport, topic: 't' })
  await producer.send(0)
  const { seen, stop } = consume({ transport, topic: 't', handler: () => producer.send(1) })
  await until(() => seen.length > 100)
  await stop()
  expect(transport.snapshot().counts()).toMatchObject({ ready: 1, inFlight: 0 })
})
