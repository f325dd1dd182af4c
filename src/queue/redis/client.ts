import { readFile } from 'node:fs/promises'
import { isIP } from 'node:net'
import type { ConnectionOptions } from 'node:tls'
import type { Cluster, Redis } from 'ioredis'
import { loadPeer } from '../broker.js'
import type { RedisSettings } from './options.js'

export type Client = Redis | Cluster

type Peer = Pick<typeof import('ioredis'), 'Redis' | 'Cluster'> & { readonly default?: unknown }

const REDIS_PORT = 6379
const SENTINEL_PORT = 26379

const neverRetry = (): null => null

/** The files are read for each connection, so a renewed certificate needs no restart. */
async function tlsOptions(settings: RedisSettings): Promise<ConnectionOptions> {
  const { url, addresses, caFile, certFile, keyFile } = settings
  const [{ host }] = addresses
  // Node sends no server name by itself. Clusters and sentinels lead to hosts of other names.
  const { serverName = url && !isIP(host) ? host : undefined } = settings
  return {
    ...(serverName && { servername: serverName }),
    ...(caFile && { ca: await readFile(caFile) }),
    ...(certFile && { cert: await readFile(certFile) }),
    ...(keyFile && { key: await readFile(keyFile) }),
  }
}

/**
 * A client that connects once, when told to, and never sends a command again. Left to itself it
 * would keep the commands of an outage, and send them after their callers were told of a failure.
 */
export async function createClient(settings: RedisSettings, timeoutMs: number): Promise<Client> {
  const peer = await loadPeer<Peer>('ioredis', () => import('ioredis'))
  const { addresses, cluster, sentinel } = settings
  const [{ host, port = REDIS_PORT, username, password, db, family }] = addresses
  const tls = settings.tls ? await tlsOptions(settings) : undefined
  const shared = {
    lazyConnect: true,
    // The replies are read in their RESP2 shapes.
    protocol: 2,
    connectTimeout: timeoutMs,
    commandTimeout: timeoutMs,
    disconnectTimeout: 100,
    family,
    tls,
  } as const
  if (cluster) {
    const nodes = addresses.map(({ host, port = REDIS_PORT }) => ({ host, port }))
    return new peer.Cluster(nodes, {
      lazyConnect: true,
      clusterRetryStrategy: neverRetry,
      retryDelayOnFailover: 0,
      retryDelayOnClusterDown: 0,
      slotsRefreshTimeout: timeoutMs,
      // A certificate is checked against the name, so the name must not become an address first.
      dnsLookup: (name, resolve) => resolve(null, name),
      redisOptions: { ...shared, username, password },
    })
  }
  // Early releases of version 5 export the class only as `default`.
  const Single = peer.Redis ?? (peer.default as typeof Redis)
  const single = { ...shared, retryStrategy: neverRetry }
  if (!sentinel) return new Single({ ...single, host, port, username, password, db })
  return new Single({
    ...single,
    name: sentinel.name,
    username: sentinel.username,
    password: sentinel.password,
    db: sentinel.db,
    sentinels: addresses.map(({ host, port = SENTINEL_PORT }) => ({ host, port })),
    sentinelUsername: username,
    sentinelPassword: password,
    sentinelTLS: tls,
    enableTLSForSentinelMode: settings.tls,
    // One silent sentinel must leave time to ask the others.
    sentinelCommandTimeout: Math.ceil(timeoutMs / addresses.length),
    sentinelRetryStrategy: neverRetry,
    // A primary that was replaced takes writes, and loses them, until the sentinels demote it.
    failoverDetector: true,
  })
}
