import { once } from 'node:events'
import { connect, createServer, type AddressInfo, type Socket } from 'node:net'
import { inspect } from 'node:util'
import { Redis } from 'ioredis'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { runExample } from '../support/example.js'
import { createProducer } from '../../src/queue/index.js'
import { redisTransport } from '../../src/queue/redis/index.js'
import { topicKeys } from '../../src/queue/redis/keys.js'
import { PROMOTE } from '../../src/queue/redis/scripts.js'
import { testContract } from './contract.js'
import { COUNT, expectNoneLost, isolatesCrash, letsGoAfterPause, survivesKill } from './failures.js'
import { expectMailerOutput } from './mailer-output.js'
import { testOperations, testStorageOperations } from './operations-contract.js'
import { startRedis } from './servers.js'
import { ascending, consume, describeWith, gate, range, scratch, sleep, until } from './support.js'

const { write } = scratch()

test('a URL must name its host, and a bad one is not shown', () => {
  const urls = [undefined, '', '6379', 'redis://', 'redis:///0', 'http://h', 'redis://h/db']
  for (const url of [...urls, 'redis://:hunter2%@h', 'redis://u:12#hunter2@h']) {
    expect(() => redisTransport({ url } as any)).toThrow(/^url must be a URL like [^2]*$/)
  }
})

test('refuses settings that would be ignored, or would override its own', () => {
  const url = 'redis://unused.invalid'
  for (const query of ['keyPrefix=a', 'password=hunter2', 'family=6&commandTimeout=1']) {
    expect(() => redisTransport({ url: `${url}?${query}` })).toThrow(/^url must be [^2]*$/)
  }
  expect(() => redisTransport({ url: `${url}?family=6` })).not.toThrow()
  expect(() => redisTransport({ url, ssl: true } as any)).toThrow('got "ssl"')
  expect(() => redisTransport({ url, timeoutMs: 2 ** 31 })).toThrow('timeoutMs must be at most')
})

test('takes options that are inherited', () => {
  const options = Object.create({ url: 'redis://unused.invalid', group: 'g', maxMessageBytes: 9 })
  expect(redisTransport(options)).toMatchObject({ group: 'g', maxMessageBytes: 9 })
})

describeWith('redis-server', 'Redis', () => {
  let server, client
  beforeAll(async () => {
    server = await startRedis()
    client = new Redis(server.url)
  })
  afterAll(async () => {
    client?.disconnect()
    await server?.stop()
  })

  function open(topic: string, options = {}) {
    const transport = redisTransport({ url: server.url, ...options })
    onTestFinished(() => transport.close())
    const start = (more = {}) => consume({ transport, topic, ...more })
    return { transport, start, producer: createProducer({ transport, topic }) }
  }

  async function ownServer(...settings: string[]) {
    const own = await startRedis(...settings)
    onTestFinished(own.stop)
    return own
  }

  describe('the contract', () => {
    const create = (options = {}) => redisTransport({ url: server.url, ...options })
    testContract(create)
    testOperations(create)
    testStorageOperations(create)

    test.concurrent('only the message that ends its process is given up', async () => {
      const config = { url: server.url, topic: 'crash', claimIdleMs: 1_000 }
      expect(await isolatesCrash(config, write('crash', ''))).toBe(5)
    })

    test.concurrent('a paused consumer lets go of what others have claimed', () =>
      letsGoAfterPause({ url: server.url, topic: 'pause', claimIdleMs: 2_000 }, write('pause', '')),
    )
  })

  test('trims only what every group has finished', async () => {
    const { producer, start } = open('trim', { claimIdleMs: 3_000 })
    const length = () => client.xlen('perdure:{trim}:stream')
    await start({ group: 'absent' }).stop()
    await producer.sendAll(range(300))
    const eager = start({ group: 'eager' })
    await until(() => eager.seen.length === 300)
    await eager.stop()
    expect(await length()).toBe(300)
    const { open: release, opened } = gate()
    const late = start({ group: 'absent', handler: (m) => m.data === 200 && opened })
    await until(async () => late.seen.length === 300 && (await length()) <= 100)
    expect(await length().finally(release)).toBe(100)
    await late.stop()
    expect(await length()).toBe(0)
    expect(await client.xinfo('CONSUMERS', 'perdure:{trim}:stream', 'absent')).toEqual([])
  })

  test('a live consumer keeps a slow message past claimIdleMs', async () => {
    const { producer, start } = open('slow', { claimIdleMs: 2_000 })
    await producer.send(1)
    const slow = start({ handler: () => sleep(3_500) })
    await until(() => slow.seen.length === 1)
    const rival = start()
    await slow.stop()
    expect([slow.data(), rival.data()]).toEqual([[1], []])
  })

  /** Leaves the numbers below `count` with a consumer that fell silent. */
  async function openAfterCrash(topic: string, count: number) {
    const world = open(topic, { claimIdleMs: 1_000 })
    await world.transport.createGroup(topic, 'default')
    await world.producer.sendAll(range(count))
    await client.xreadgroup('GROUP', 'default', 'gone', 'STREAMS', `perdure:{${topic}}:stream`, '>')
    return { ...world, dead: () => world.transport.deadLetters(topic) }
  }

  test('a first crash convicts no suspect, even with maxCrashes 1', async () => {
    const { start, dead } = await openAfterCrash('company', 3)
    const { data } = start({ retry: { maxCrashes: 1 } })
    await until(async () => data().length + (await dead()).length >= 3)
    expect(ascending(data())).toEqual(range(3))
  })

  test('a stop while a suspect runs alone counts no crash', async () => {
    const { start, dead } = await openAfterCrash('acquitted', 1)
    const retry = { maxCrashes: 2 }
    const first = start({ retry, stopTimeoutMs: 0, handler: () => gate().opened })
    await until(() => first.seen.length === 1)
    await first.stop()
    const { data } = start({ retry })
    await until(async () => data().length + (await dead()).length >= 1)
    expect(data()).toEqual([0])
  })

  test('rival consumers move each due message once', async () => {
    const { producer, start } = open('due')
    const rivals = range(3).map(() => start())
    await producer.sendAll(range(3_000), { delayMs: 300 })
    const all = () => rivals.flatMap(({ data }) => data())
    await until(() => all().length >= 3_000)
    await Promise.all(rivals.map(({ stop }) => stop()))
    expect(ascending(all())).toEqual(range(3_000))
  })

  test('keys are as documented, and a foreign entry becomes a dead letter', async () => {
    const { transport, producer, start } = open('a b', { keyPrefix: 'app' })
    await producer.send(1, { delayMs: 1e9 })
    await client.xadd('app:{a%0020b}:stream', '*', 'other', 'format')
    const { errors, stop } = start()
    await until(() => errors.length === 1)
    await stop()
    const keys = ['dead', 'delayed', 'stream'].map((end) => `app:{a%0020b}:${end}`)
    expect((await client.keys('app:*')).sort()).toEqual(keys)
    expect(await transport.deadLetters('a b')).toMatchObject([{ text: '["other","format"]' }])
  })

  test('a consumer goes on after its stream is deleted', async () => {
    const { producer, start } = open('gone')
    const { seen, data } = start()
    await producer.send(1)
    await until(() => seen.length === 1)
    await client.del('perdure:{gone}:stream')
    await producer.send(2)
    await until(() => seen.length === 2)
    expect(data()).toEqual([1, 2])
  })

  test('an entry that is deleted while pending does not stop the trimming', async () => {
    const { transport, producer, start } = open('deleted', { claimIdleMs: 100 })
    const stream = 'perdure:{deleted}:stream'
    await transport.createGroup('deleted', 'default')
    await producer.sendAll(range(5))
    const read = await client.xreadgroup(
      'GROUP',
      'default',
      'gone',
      'COUNT',
      1,
      'STREAMS',
      stream,
      '>',
    )
    await client.xdel(stream, read[0][1][0][0])
    const { data } = start()
    await until(async () => (await client.xlen(stream)) === 0)
    expect(ascending(data())).toEqual([1, 2, 3, 4])
  })

  test('one script moves about a megabyte of due messages', async () => {
    const { producer, start } = open('large')
    await producer.sendAll(Array(12).fill('x'.repeat(400_000)), { delayMs: 1 })
    await sleep(5)
    await client.eval(PROMOTE, 3, ...topicKeys('perdure', 'large'), Date.now())
    expect(await client.xlen('perdure:{large}:stream')).toBe(3)
    const { seen } = start()
    await until(() => seen.length === 12)
  })

  test('a page goes on from its cursor after earlier letters were removed', async () => {
    const { transport, producer, start } = open('pages')
    await producer.sendAll(range(2_500), { expiresAt: 1 })
    start()
    await until(async () => (await client.llen('perdure:{pages}:dead')) === 2_500)
    const all = await transport.deadLetters<number>('pages')
    const early = new Set(all.slice(0, 1_200).map(({ message }) => message!.id))
    expect(await transport.purgeDeadLetters('pages', (l) => early.has(l.message!.id))).toBe(1_200)
    const rest = await transport.deadLetters('pages', { after: all[1_299] })
    expect(rest.map(({ message }) => message)).toEqual(
      all.slice(1_300).map(({ message }) => message),
    )
  })

  test('two operators who retry at once send each letter once', async () => {
    const [one, other] = [open('twice'), open('twice')]
    await one.producer.sendAll(range(2_500), { expiresAt: 1 })
    const { stop } = one.start()
    await until(async () => (await client.llen('perdure:{twice}:dead')) === 2_500).finally(stop)
    const counts = await Promise.all(
      [one, other].map((it) => it.transport.retryDeadLetters('twice')),
    )
    expect(counts[0] + counts[1]).toBe(2_500)
    expect((await one.transport.stats('twice')).default).toMatchObject({ waiting: 2_500, dead: 0 })
  })

  test('a send that was rejected during an outage is not stored later', async () => {
    const own = await ownServer()
    const { transport, producer } = open('outage', { url: own.url, timeoutMs: 1_000 })
    await producer.send('before')
    await own.crash()
    const sends = await Promise.allSettled(range(5).map((n) => producer.send(n)))
    expect(sends.map(({ status }) => status)).toEqual(Array(5).fill('rejected'))
    await own.restart()
    await producer.send('after')
    expect((await transport.stats('outage')).default.waiting).toBe(1)
  })

  test('a message stays pending until its dead letter is stored', async () => {
    const { transport, producer, start } = open('blocked')
    await client.set('perdure:{blocked}:dead', 'no list')
    await producer.send(1)
    const { errors, stop } = start({ retry: { attempts: 1 }, handler: () => Promise.reject('no') })
    await until(() => errors.some((error) => /WRONGTYPE/.test(error)))
    await client.del('perdure:{blocked}:dead')
    await until(() => client.exists('perdure:{blocked}:dead')).finally(stop)
    expect(await transport.deadLetters('blocked')).toMatchObject([{ message: { data: 1 } }])
  })

  test('a full server refuses sends, and can still be drained', async () => {
    const { url } = await ownServer('--maxmemory-policy', 'noeviction')
    const admin = new Redis(url)
    onTestFinished(() => admin.disconnect())
    const { transport, producer, start } = open('full', { url })
    await producer.send('good')
    await producer.send('bad', { delayMs: 1 })
    await admin.config('SET', 'maxmemory', 1)
    await expect(producer.send('more')).rejects.toThrow('OOM')
    const { data, errors, done, stop } = start({
      retry: { attempts: 2, backoffMs: 0 },
      handler: (m) => m.data === 'bad' && Promise.reject('no'),
    })
    await Promise.race([done, until(() => errors.length >= 2)])
    await stop()
    expect([data().sort(), errors]).toEqual([
      ['bad', 'bad', 'good'],
      ['no', 'no'],
    ])
    expect(await transport.deadLetters('full')).toHaveLength(1)
    expect(await admin.xlen('perdure:{full}:stream')).toBe(0)
    expect(await transport.stats('full')).toMatchObject({ default: { dead: 1 } })
    expect(await transport.purgeDeadLetters('full')).toBe(1)
    expect(await admin.exists('perdure:{full}:dead')).toBe(0)
  })

  test('a connection that goes silent is replaced', async () => {
    const sockets: Socket[] = []
    const proxy = createServer((near) => {
      const far = connect(server.port, '127.0.0.1')
      near.pipe(far).pipe(near)
      for (const socket of [near, far]) sockets.push(socket.on('error', () => {}))
    }).listen(0, '127.0.0.1')
    onTestFinished(() => {
      proxy.close()
      for (const socket of sockets) socket.destroy()
    })
    await once(proxy, 'listening')
    const url = `redis://127.0.0.1:${(proxy.address() as AddressInfo).port}`
    const { seen } = open('silent', { url, timeoutMs: 2_000, claimIdleMs: 1_000 }).start()
    const { producer } = open('silent')
    await producer.send(1)
    await until(() => seen.length > 0)
    for (const socket of sockets) socket.unpipe()
    await producer.send(2)
    await until(() => seen.some(({ data }) => data === 2))
  })

  test('errors name the cause, and never the password', async () => {
    const { port, crash } = await ownServer('--requirepass', 'right@pw')
    const send = (url: string) => open('t', { url }).producer.send(1)
    const right = `redis://:right%40pw@127.0.0.1:${port}`
    const refusal = await send(`redis://:hunter2@127.0.0.1:${port}`).catch((error) => error)
    expect(refusal).toMatchObject({ code: 'BROKER', message: expect.stringMatching(/WRONGPASS/) })
    expect(inspect(refusal, { depth: null, showHidden: true })).not.toContain('hunter2')
    await expect(send(`${right}/99`)).rejects.toThrow('DB index is out of range')
    const connected = open('t', { url: right, timeoutMs: 2_000 })
    await connected.producer.send(1)
    await crash()
    await expect(connected.producer.send(2)).rejects.toMatchObject({ code: 'BROKER' })
    await expect(open('t', { url: right }).start().done).rejects.toThrow('ECONNREFUSED')
  })

  test('none is lost when a consumer is killed in mid-batch', async () => {
    const config = { url: server.url, topic: 'kill', claimIdleMs: 1_000 }
    await survivesKill('Redis', config, write('handled', ''))
  })

  test('none is lost when Redis restarts from its append-only file', async () => {
    const own = await ownServer('--appendonly', 'yes', '--appendfsync', 'always')
    const { producer, start } = open('restart', { url: own.url, claimIdleMs: 1_000 })
    await producer.sendAll(range(COUNT - 500))
    await producer.sendAll(range(COUNT).slice(-500), { delayMs: 1_000 })
    let outage
    const { seen, data, stop } = start({
      handler() {
        if (seen.length === 3_050) outage = own.crash().then(() => sleep(300).then(own.restart))
        return new Promise(setImmediate)
      },
    })
    await expectNoneLost('Redis restarted from its append-only file', data, stop)
    await expect(outage).resolves.toBeUndefined()
  })

  test('the example for operators lists and drains dead letters', async () => {
    const { producer, start } = open('admin')
    const id = await producer.send(1, { expiresAt: 1 })
    const { stop } = start()
    await until(() => client.exists('perdure:{admin}:dead')).finally(stop)
    const config = write('admin.yaml', `url: ${server.url}\ntopic: admin`)
    const run = (...args: string[]) => runExample('queue-admin.ts', config, ...args)
    expect(JSON.parse(await run('list')).slice(0, 3)).toEqual(['default', 'expired', id])
    expect(await run('retry', 'expired')).toBe('1 sent again\n')
    expect(JSON.parse(await run('stats')).default).toMatchObject({ waiting: 1, dead: 0 })
  })

  test('the mailer example runs on it', async () => {
    const config = write('redis.yaml', `url: ${server.url}\nbatch: { timeout_ms: 500 }`)
    expectMailerOutput(await runExample('mailer.ts', config))
  })
})
