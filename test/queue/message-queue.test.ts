import { expect, test } from 'vitest'
import { MessageQueue } from '../../src/queue/index.js'
import { checkInvariants } from '../../src/testing/index.js'
import { testModels } from '../support/test-models.js'
import { models } from './message-queue.model.js'
import { message } from './support.js'

testModels(models, 25)

test('a write that changes nothing gives the same queue', () => {
  const queue = MessageQueue.of(message('a', 1, { deliverAt: 10 }))
  const same = [queue.advance(9), queue.take(5, 9)[1], queue.ack(1), queue.enqueueAll([])]
  for (const result of same) expect(result).toBe(queue)
  const empty = queue.clear()
  expect([empty.size, empty.clear() === empty, queue.nextDueAt()]).toEqual([0, true, 10])
})

test('it is a value that prints its entries', () => {
  const one = message('a', 1)
  const queue = MessageQueue.of(one)
  expect(queue.equals(MessageQueue.of(one))).toBe(true)
  expect(queue.equals(queue.take(1, 0)[1])).toBe(false)
  expect(String(queue)).toBe(
    'MessageQueue{{state: "ready", message: {id: "a", data: 1, metadata: {}, attempts: 0}}}',
  )
  expect([MessageQueue.is(queue), MessageQueue.is(queue.transient())]).toEqual([true, false])
})

test('bad arguments are named, and lose nothing', () => {
  const builder = MessageQueue.of(message('a', 1)).transient() as any
  expect(() => builder.take(1)).toThrow('now must be a number of milliseconds')
  const [lease] = builder.take(1, 0)
  expect(() => builder.ack(lease)).toThrow('receipt must be an integer')
  expect(() => builder.retry(lease.receipt, NaN)).toThrow('deliverAt must be finite')
  expect(() => builder.bury(lease.receipt, 'oops')).toThrow('letter must be an object')
  expect(() => builder.enqueue(message('b', 1, { deliverAt: '1' }))).toThrow('deliverAt is not')
  expect(() => MessageQueue.from([{ state: 'lost' } as any])).toThrow('state must be')
  expect(builder.counts()).toEqual({ ready: 0, delayed: 0, inFlight: 1, dead: 0 })
})

test('checkInvariants finds a delayed message that was mutated', () => {
  const delayed: any = message('a', 1, { deliverAt: 10 })
  const queue = MessageQueue.of(delayed)
  delete delayed.deliverAt
  expect(() => checkInvariants(queue)).toThrow('a delayed message has no time')
})
