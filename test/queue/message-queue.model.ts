import assert from 'node:assert/strict'
import fc from 'fast-check'
import { MessageQueue } from '../../src/queue/index.js'
import { checkInvariants } from '../../src/testing/index.js'
import { operation, stepModel } from '../support/model.js'

const emptyModel = () => ({ ready: [], delayed: [], inFlight: [], dead: [], receipts: 0 }) as any

function enqueue(model, message) {
  model[message.deliverAt === undefined ? 'ready' : 'delayed'].push(message)
  model.delayed.sort((a, b) => a.deliverAt - b.deliverAt)
}

function take(model, count, now) {
  while (model.delayed[0]?.deliverAt <= now) model.ready.push(model.delayed.shift())
  const taken: any[] = []
  while (taken.length < count && model.ready.length > 0) {
    const message = model.ready.shift()
    if (message.expiresAt <= now) model.dead.push(['expired', message])
    else taken.push({ receipt: ++model.receipts, message, takenAt: now })
  }
  model.inFlight.push(...taken)
  return taken
}

/** Makes a version the current one, and keeps it to be checked again after every later step. */
function keep(world, version) {
  world.version = version
  world.kept.push([version, structuredClone(world.model)])
}

function write(world, method, ...args) {
  world.builder[method](...args)
  keep(world, world.version[method](...args))
}

const time = fc.nat(10)
const messages = fc.record(
  { id: fc.constantFrom('a', 'b'), data: fc.nat(), deliverAt: time, expiresAt: time },
  { requiredKeys: ['id', 'data'], noNullPrototype: true },
)

const landing = (method: string, args: any[], apply: (model: any, message: any) => void) =>
  operation(fc.nat(), (world: any, pick) => {
    const { inFlight } = world.model
    const [lease] = inFlight.splice(pick % (inFlight.length + 1), 1)
    if (!lease) return assert.equal(world.version[method](1e6, ...args), world.version)
    apply(world.model, lease.message)
    write(world, method, lease.receipt, ...args)
  })

const operations = {
  enqueueAll: operation(
    fc.array(messages, { maxLength: 12 }),
    (world: any, fields) => {
      const all = fields.map((one) => ({ ...one, metadata: {}, attempts: 0 }))
      for (const message of all) enqueue(world.model, message)
      write(world, 'enqueueAll', all)
    },
    3,
  ),
  take: operation(
    fc.tuple(fc.nat(5), time),
    (world: any, [count, now]) => {
      const expected = take(world.model, count, now)
      const [taken, rest] = world.version.take(count, now)
      assert.deepEqual([taken, world.builder.take(count, now)], [expected, expected])
      keep(world, rest)
    },
    3,
  ),
  ack: landing('ack', [], () => {}),
  release: landing('release', [], (model, message) => model.ready.unshift(message)),
  retry: landing('retry', [5], (model, message) =>
    enqueue(model, { ...message, attempts: message.attempts + 1, deliverAt: 5 }),
  ),
  bury: landing('bury', [{ reason: 'handler', error: 'no', at: 1 }], (model, message) =>
    model.dead.push(['handler', message]),
  ),
  snapshot: operation(fc.constant(0), (world: any) => keep(world, world.builder.persistent())),
  reload: operation(fc.constant(0), ({ version }: any) => {
    const copy = MessageQueue.from(version.toJSON())
    checkInvariants(copy)
    assert.ok(copy.equals(version))
    assert.equal(copy.hashCode(), version.hashCode())
  }),
}

function start() {
  const version = MessageQueue.empty()
  return { version, builder: version.transient(), model: emptyModel(), kept: [] }
}

function check({ builder, version, model, kept }: any) {
  checkInvariants(builder)
  checkInvariants(version)
  for (const [queue, { ready, delayed, inFlight, dead }] of [[builder, model], ...kept]) {
    const letters = queue.dead().map(({ reason, message }) => [reason, message])
    assert.deepEqual(
      [queue.ready(), queue.delayed(), queue.inFlight(), letters],
      [ready, delayed, inFlight, dead],
    )
    assert.equal(queue.size, ready.length + delayed.length + inFlight.length + dead.length)
  }
}

export const models = [stepModel('MessageQueue', start, operations, check, 25)]
