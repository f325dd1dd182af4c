// 10,000 messages go through a failover, a slot's move, and TLS, on real servers.
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { connect as connectTo, createServer, type AddressInfo } from 'node:net'
import { join } from 'node:path'
import { createServer as createTlsServer } from 'node:tls'
import { readFileSync } from 'node:fs'
import { Redis } from 'ioredis'
import { expect, test, type TestContext } from 'vitest'
import { connect, loadConfig } from '../../src/queue/config/index.js'
import { createProducer } from '../../src/queue/index.js'
import { COUNT } from './failures.js'
import {
  freeClusterPort,
  freePort,
  startClusterNode,
  startRedis,
  startSentinel,
} from './servers.js'
import { consume, describeWith, range, scratch, sleep, until } from './support.js'

const { dir, write } = scratch()
const BULK = 100

/** Starts things that end with the test, the last first. */
function worldOf({ onTestFinished }: TestContext) {
  return {
    async server(starting: Promise<any>) {
      const server = await starting
      onTestFinished(server.stop)
      const client: any = new Redis(server.url, { lazyConnect: true, retryStrategy: () => null })
      client.on('error', () => {})
      onTestFinished(() => client.disconnect())
      return { ...server, client }
    },
    async transport(name: string, yaml: string) {
      const transport = connect(await loadConfig(write(`${name}.yaml`, yaml)))
      onTestFinished(() => transport.close())
      return transport
    },
  }
}

/** Sends and consumes through an event, until `COUNT` sends have resolved and all those are handled. */
async function throughEvent(name: string, transport: any, event: () => Promise<unknown>) {
  const producer = createProducer<number>({ transport, topic: 't' })
  await transport.createGroup('t', 'default')
  const times: number[] = []
  const { data, stop } = consume({ transport, topic: 't', handler: () => times.push(Date.now()) })
  const resolved: number[] = []
  let happening: Promise<unknown> | undefined
  let isOver = false
  let next = 0
  while (resolved.length < COUNT) {
    if (resolved.length >= 0.3 * COUNT) happening ??= event().finally(() => (isOver = true))
    // Traffic goes on during the event, and some is left for afterwards.
    if (happening && !isOver) await sleep(50)
    if (resolved.length >= 0.8 * COUNT) await happening
    const bulk = range(BULK).map((i) => next + i)
    next += BULK
    await producer.sendAll(bulk).then(
      () => resolved.push(...bulk),
      () => sleep(50),
    )
  }
  const unhandled = () => {
    const handled = new Set(data())
    return resolved.filter((n) => !handled.has(n))
  }
  await until(() => unhandled().length === 0, 50).finally(stop)
  const duplicates = data().length - new Set(data()).size
  const longestMs = Math.max(...times.slice(1).map((time, i) => time - times[i]))
  console.log(
    `${name}: 0 of ${COUNT} lost, ${duplicates} duplicates, ${next - COUNT} rejected, longest stall ${longestMs} ms`,
  )
  expect(await transport.deadLetters('t')).toEqual([])
}

const QUICK_SYNC = ['--repl-diskless-sync-delay', '0']

async function startPair(world: ReturnType<typeof worldOf>) {
  const primary = await world.server(startRedis(...QUICK_SYNC))
  const replicaOf = ['--replicaof', '127.0.0.1', `${primary.port}`]
  const replica = await world.server(startRedis(...QUICK_SYNC, ...replicaOf))
  await until(async () => /state=online/.test(await primary.client.info('replication')))
  return [primary, replica]
}

function makeCertificate(name: string) {
  const [cert, key] = [join(dir, `${name}.crt`), join(dir, `${name}.key`)]
  const kind = [
    'req',
    '-x509',
    '-newkey',
    'ec',
    '-pkeyopt',
    'ec_paramgen_curve:prime256v1',
    '-nodes',
  ]
  const names = ['-subj', `/CN=${name}`, '-addext', `subjectAltName=DNS:${name}`]
  execFileSync('openssl', [...kind, ...names, '-days', '2', '-out', cert, '-keyout', key], {
    stdio: 'pipe',
  })
  return { cert, key }
}

describeWith('redis-server', 'Redis', () => {
  test.concurrent(
    'a failover by sentinels loses no send that a replica confirmed',
    async (context) => {
      const world = worldOf(context)
      const [primary] = await startPair(world)
      const replicaOf = ['--replicaof', '127.0.0.1', `${primary.port}`]
      await world.server(startRedis(...QUICK_SYNC, ...replicaOf))
      await until(async () => /online[^]*online/.test(await primary.client.info('replication')))
      const sentinel = await world.server(
        startSentinel(
          `sentinel monitor main 127.0.0.1 ${primary.port} 1`,
          'sentinel down-after-milliseconds main 2000',
          'sentinel failover-timeout main 5000',
        ),
      )
      await until(async () => {
        const known = await sentinel.client.sentinel('replicas', 'main')
        return (
          known.filter((fields) => JSON.stringify(fields).includes('"master-link-status","ok"'))
            .length === 2
        )
      })
      const yaml = `sentinel: { name: main, urls: ["${sentinel.url}"] }\nwait_for_replicas: 1\nclaim_idle_ms: 2000`
      const address = () => sentinel.client.sentinel('get-master-addr-by-name', 'main')
      await throughEvent(
        'A Sentinel failover',
        await world.transport('sentinel', yaml),
        async () => {
          await primary.crash()
          await until(async () => Number((await address())[1]) !== primary.port)
        },
      )
    },
  )

  test.concurrent('a cluster moves the slot of a busy topic', async (context) => {
    const world = worldOf(context)
    const nodes = await Promise.all(range(3).map(() => world.server(startClusterNode())))
    for (const [index, { client }] of nodes.entries()) {
      await client.cluster('SET-CONFIG-EPOCH', index + 1)
      await client.cluster(
        'ADDSLOTS',
        ...range(16_384).filter((slot) => Math.floor(slot / 5_462) === index),
      )
    }
    for (const { port } of nodes.slice(1)) await nodes[0].client.cluster('MEET', '127.0.0.1', port)
    for (const { client } of nodes)
      await until(async () => /state:ok/.test(await client.cluster('INFO')))
    const slot = await nodes[0].client.cluster('KEYSLOT', '{t}')
    const from = nodes[Math.floor(slot / 5_462)]
    const to = nodes.find((node) => node !== from)!
    const yaml = `cluster: ${nodes.map(({ url }) => url).join(', ')}\nclaim_idle_ms: 2000`
    const transport = await world.transport('cluster', yaml)
    await createProducer({ transport, topic: 't' }).send(-1, { delayMs: 1e9 })
    await throughEvent('A slot moved in a cluster', transport, async () => {
      const [fromId, toId] = await Promise.all(
        [from, to].map(({ client }) => client.cluster('MYID')),
      )
      await to.client.cluster('SETSLOT', slot, 'IMPORTING', fromId)
      await from.client.cluster('SETSLOT', slot, 'MIGRATING', toId)
      // One key at a time, so that for a while the topic's keys are on two nodes.
      for (const key of await from.client.cluster('GETKEYSINSLOT', slot, 10)) {
        await from.client.migrate('127.0.0.1', to.port, key, 0, 5_000)
        await sleep(300)
      }
      for (const { client } of new Set([to, from, ...nodes]))
        await client.cluster('SETSLOT', slot, 'NODE', toId)
    })
    expect(await to.client.cluster('COUNTKEYSINSLOT', slot)).toBe(2)
    expect((await transport.stats('t')).default).toMatchObject({ delayed: 1, dead: 0 })
  })

  test.concurrent('TLS checks both certificates, and outlasts cut connections', async (context) => {
    const world = worldOf(context)
    const [ours, theirs] = [makeCertificate('client'), makeCertificate('queue.test')]
    const port = await freePort()
    const files = [
      '--tls-cert-file',
      theirs.cert,
      '--tls-key-file',
      theirs.key,
      '--tls-ca-cert-file',
      ours.cert,
    ]
    const server = await world.server(startRedis('--tls-port', `${port}`, ...files))
    const base = `url: rediss://127.0.0.1:${port}\ncert_file: client.crt\nkey_file: client.key\nclaim_idle_ms: 2000`
    const stats = async (more: string) =>
      (await world.transport('refused', `${base}\n${more}`)).stats('t')
    await expect(stats('server_name: queue.test')).rejects.toThrow(/self.signed certificate/)
    await expect(stats('ca_file: queue.test.crt')).rejects.toThrow('does not match certificate')
    const yaml = `${base}\nca_file: queue.test.crt\nserver_name: queue.test`
    await throughEvent('Connections with TLS cut', await world.transport('tls', yaml), async () => {
      expect(await server.client.client('KILL', 'TYPE', 'normal')).toBeGreaterThan(0)
    })
  })

  test.concurrent('TLS and passwords work through sentinels, and in a cluster', async (context) => {
    const world = worldOf(context)
    const { cert, key } = makeCertificate('secure.test')
    const tls = (port: number) => [
      ['tls-port', `${port}`],
      ['tls-cert-file', cert],
      ['tls-key-file', key],
      ['tls-ca-cert-file', cert],
      ['tls-auth-clients', 'no'],
    ]
    const flags = (port: number) => tls(port).flatMap(([name, value]) => [`--${name}`, value])
    const [primaryPort, sentinelPort] = [await freePort(), await freePort()]
    const nodePort = await freeClusterPort()
    await world.server(startRedis(...flags(primaryPort), '--requirepass', 'data'))
    await world.server(
      startSentinel(
        ...tls(sentinelPort).map((line) => line.join(' ')),
        'tls-replication yes',
        'requirepass watch',
        `sentinel monitor main 127.0.0.1 ${primaryPort} 1`,
        'sentinel auth-pass main data',
      ),
    )
    const node = await world.server(
      startClusterNode(
        ...flags(nodePort),
        '--tls-cluster',
        'yes',
        '--cluster-announce-ip',
        '127.0.0.1',
      ),
    )
    await node.client.cluster('ADDSLOTS', ...range(16_384))
    await until(async () => /state:ok/.test(await node.client.cluster('INFO')))
    await node.client.config('SET', 'requirepass', 'data')
    for (const server of [
      `sentinel: { name: main, password: data, db: 1, urls: ["rediss://:watch@127.0.0.1:${sentinelPort}"] }`,
      `cluster: rediss://:data@127.0.0.1:${nodePort}`,
    ]) {
      const transport = await world.transport(
        'secure',
        `${server}\nca_file: secure.test.crt\nserver_name: secure.test`,
      )
      await createProducer({ transport, topic: 't' }).send(1)
      expect((await transport.stats('t')).default.waiting).toBe(1)
    }
  })

  test.concurrent('rediss:// sends the host as the server name', async (context) => {
    const { cert, key } = makeCertificate('localhost')
    const names: unknown[] = []
    const server = createTlsServer(
      { cert: readFileSync(cert), key: readFileSync(key) },
      (socket) => {
        names.push(socket.servername)
        socket.destroy()
      },
    ).listen(0, '127.0.0.1')
    context.onTestFinished(() => void server.close())
    await once(server, 'listening')
    const yaml = `url: rediss://localhost:${(server.address() as AddressInfo).port}?family=4\nca_file: localhost.crt`
    const transport = await worldOf(context).transport('name', yaml)
    await expect(transport.stats('t')).rejects.toMatchObject({ code: 'BROKER' })
    expect(names).toEqual(['localhost'])
  })

  test.concurrent(
    'a demoted primary is left for the one that the URL now leads to',
    async (context) => {
      const world = worldOf(context)
      const [primary, replica] = await startPair(world)
      let target = primary.port
      const proxy = createServer((near) => {
        const far = connectTo(target, '127.0.0.1')
        near.pipe(far).pipe(near)
        for (const socket of [near, far])
          socket.on('error', () => {}).on('close', () => (near.destroy(), far.destroy()))
      }).listen(0, '127.0.0.1')
      context.onTestFinished(() => void proxy.close())
      await once(proxy, 'listening')
      const yaml = `url: redis://127.0.0.1:${(proxy.address() as AddressInfo).port}\nclaim_idle_ms: 2000`
      await throughEvent('A primary demoted', await world.transport('demoted', yaml), async () => {
        // This command lets the replica catch up, and then swaps the two.
        await primary.client.call('FAILOVER')
        await until(async () => (await replica.client.role())[0] === 'master')
        target = replica.port
      })
    },
  )

  test.concurrent('a send rejects if too few replicas confirm it', async (context) => {
    const world = worldOf(context)
    const { url } = await world.server(startRedis())
    const transport = await world.transport(
      'alone',
      `url: ${url}\nwait_for_replicas: 1\ntimeout_ms: 3000`,
    )
    await expect(createProducer({ transport, topic: 't' }).send(1)).rejects.toThrow(
      'only 0 of 1 replicas',
    )
  })
})
