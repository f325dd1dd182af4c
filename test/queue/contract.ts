import { expect } from 'vitest'
import { createProducer, Pipeline, type Transport } from '../../src/queue/index.js'
import { ascending, contractTests, gate, range, sleep, until } from './support.js'

/** What every transport must do. */
export function testContract(create: () => Transport) {
  const contract = contractTests('contract', create)

  contract('delivers the id, data and metadata as sent', async ({ producer, start, dead }) => {
    const data = { text: 'naïve 😀 \n"\0 \ud800', list: [1.5, null, true], empty: {} }
    const id = await producer.send(data, { metadata: { trace: 't1' } })
    const { seen, errors } = start()
    await until(() => seen.length === 1)
    expect(seen[0]).toMatchObject({ id, data, metadata: { trace: 't1' }, attempts: 0 })
    expect([await dead(), errors]).toEqual([[], []])
  })

  contract('gives each group every message, and shares them in it', async ({ producer, start }) => {
    const [a1, a2, b] = ['a', 'a', 'b'].map((group) => start({ group }))
    await producer.send(-1)
    await until(() => a1.seen.length + a2.seen.length > 0 && b.seen.length > 0)
    await producer.sendAll(range(2_500))
    const inA = () => new Set<number>([...a1.data(), ...a2.data()])
    await until(() => inA().size === 2_501 && b.seen.length >= 2_501)
    expect(ascending(b.data())).toEqual([-1, ...range(2_500)])
    expect(a1.seen.length + a2.seen.length).toBeLessThan(2 * 2_500)
  })

  contract('holds a delayed message, and not those behind it', async ({ producer, start }) => {
    const times = new Map()
    const { data, seen } = start({ handler: (m) => times.set(m.data, Date.now()) })
    await producer.send('next year', { delayMs: 365 * 86_400_000 })
    await producer.send('now')
    await until(() => seen.length === 1)
    await producer.send('soon', { delayMs: 700 })
    await until(() => seen.length === 2)
    expect(data()).toEqual(['now', 'soon'])
    expect(times.get('soon')).toBeGreaterThanOrEqual(seen[1].deliverAt)
  })

  contract('delivers equal messages with one id each', async ({ transport, topic, start }) => {
    const producer = createProducer({ transport, topic, createId: () => 'same' })
    await producer.sendAll([1, 1], { deliverAt: 5 })
    const { data, seen } = start()
    await until(() => seen.length === 2)
    expect(data()).toEqual([1, 1])
  })

  contract('retries with backoff in one group, then gives up', async (world) => {
    const times: number[] = []
    const failing = world.start({
      group: 'failing',
      retry: { attempts: 3, backoffMs: 100 },
      handler(message) {
        times.push(Date.now())
        message.data.spoilt = true
        throw new RangeError('no such mailbox')
      },
    })
    const other = world.start({ group: 'other' })
    const id = await world.producer.send({ to: 'x' })
    await until(() => failing.errors.length === 3 && other.seen.length > 0)
    await Promise.all([failing.stop(), other.stop()])
    expect(failing.seen.map((message) => message.attempts)).toEqual([0, 1, 2])
    expect(times[1] - times[0]).toBeGreaterThanOrEqual(100)
    expect(times[2] - times[1]).toBeGreaterThanOrEqual(200)
    expect(other.seen).toHaveLength(1)
    const letters = await world.dead()
    expect(letters).toMatchObject([
      { reason: 'handler', error: 'RangeError: no such mailbox', group: 'failing' },
    ])
    expect(letters[0].message).toMatchObject({ id, attempts: 3 })
    expect(letters[0].message.data).toEqual({ to: 'x' })
  })

  contract('gives up bad messages, and handles the rest of their batch', async (world) => {
    const texts = ['not JSON', '', '{"v":2}']
    await world.transport.send(
      world.topic,
      texts.map((text) => ({ text })),
    )
    await world.producer.send('expired', { expiresAt: 1 })
    await world.producer.sendAll(['a', null, 'dropped', 'b'])
    const pipeline = Pipeline.empty<string>().filter(({ data }) => data.length === 1)
    const { data, seen, errors, stop } = world.start({ pipeline })
    await world.producer.send('z', { delayMs: 1 })
    await until(() => seen.length === 3 && errors.length === 4)
    await until(async () => (await world.dead()).length === 5)
    await stop()
    expect(data().sort()).toEqual(['a', 'b', 'z'])
    const letters = (await world.dead()).map((l) => `${l.reason} ${l.text ?? l.message.data}`)
    expect(letters.sort()).toEqual(
      ['expired expired', 'stage null', ...texts.map((text) => `unreadable ${text}`)].sort(),
    )
  })

  contract('retries a message of which one part failed', async ({ producer, start }) => {
    await producer.sendAll([['a', 'b'], ['c']])
    const { data, seen, stop } = start({
      pipeline: Pipeline.empty<string[]>().decompress((m) => m.data),
      retry: { backoffMs: 0 },
      handler: (m) => (m.data === 'b' && m.attempts === 0 ? Promise.reject('busy') : undefined),
    })
    await until(() => seen.length === 5)
    await stop()
    expect(data().sort()).toEqual(['a', 'a', 'b', 'b', 'c'])
  })

  contract('a stop finishes what was begun, and leaves the rest', async ({ producer, start }) => {
    await producer.sendAll(range(10))
    const { open, opened } = gate()
    const first = start({ workers: 2, handler: () => opened })
    await until(() => first.seen.length === 2)
    const stopped = first.stop()
    open()
    await stopped
    const second = start()
    await until(() => second.seen.length >= 8)
    await second.stop()
    expect([first.data(), ascending(second.data())]).toEqual([[0, 1], range(10).slice(2)])
    expect(second.seen.every((message) => message.attempts === 0)).toBe(true)
  })

  contract('delays and retries outlast their consumer', async ({ producer, start }) => {
    await producer.send('next year', { delayMs: 365 * 86_400_000 })
    await producer.send('done', { delayMs: 1 })
    await producer.send('retried')
    const { open, opened } = gate()
    const first = start({
      retry: { backoffMs: 500 },
      handler: (m) => m.data === 'retried' && opened.then(() => Promise.reject('busy')),
    })
    await until(() => first.seen.length === 2)
    const stopped = first.stop()
    await producer.send('delayed', { delayMs: 500 })
    open()
    await stopped
    const second = start()
    await until(() => second.seen.length >= 2)
    await second.stop()
    const seen = second.seen.map(({ data, attempts }) => `${data} ${attempts}`)
    expect(seen.sort()).toEqual(['delayed 0', 'retried 1'])
  })

  contract('one stuck handler holds up no other message', async ({ producer, start }) => {
    await producer.sendAll(range(300))
    const { open, opened } = gate()
    const { seen, data } = start({ batch: { size: 10 }, handler: (m) => m.data === 0 && opened })
    await until(() => seen.length >= 300).finally(open)
    expect(ascending(data())).toEqual(range(300))
  })

  contract('takes the largest messages, and refuses larger', async ({ producer, start, dead }) => {
    const large = '"'.repeat(262_000)
    await expect(producer.sendAll(['small', 'é'.repeat(270_000)])).rejects.toMatchObject({
      code: 'MESSAGE_TOO_LARGE',
    })
    await producer.sendAll([large, large, large])
    const handler = () => Promise.reject(new Error('x'.repeat(2_000_000)))
    const { data, errors, stop } = start({ retry: { attempts: 1 }, handler })
    await until(() => errors.length === 3)
    await stop()
    expect(data().map((text) => text === large)).toEqual([true, true, true])
    expect((await dead()).map((l) => l.message.data === large)).toEqual([true, true, true])
  })

  contract('keeps topic and group names as text', async ({ transport, topic, start }) => {
    const names = ['', '--dead', '}:dead', ' é/*\n', '%0020'].map((end) => topic + end)
    names.push('constructor', '__proto__')
    const consumers = names.map((name) => start({ topic: name, group: `g ${name}` }))
    for (const name of names) {
      await createProducer({ transport, topic: name }).send(name, { delayMs: 1 })
    }
    await until(() => consumers.every(({ seen }) => seen.length > 0))
    expect(consumers.map(({ data }) => data())).toEqual(names.map((name) => [name]))
    expect(await transport.deadLetters(topic)).toEqual([])
  })

  contract('close waits for handlers, which may still send', async (world) => {
    const { open, opened } = gate()
    const sent: string[] = []
    const { seen, done } = world.start({
      handler: () => opened.then(async () => sent.push(await world.producer.send('reply'))),
    })
    await world.producer.send('request')
    await until(() => seen.length === 1)
    const closed = world.transport.close()
    await sleep(20)
    open()
    await Promise.all([closed, done])
    expect(sent).toHaveLength(1)
    await expect(world.producer.send('late')).rejects.toMatchObject({ code: 'TRANSPORT_CLOSED' })
    await expect(world.start().done).rejects.toMatchObject({ code: 'TRANSPORT_CLOSED' })
  })
}
