import type { Redis } from 'ioredis'
import { brokerError, loadPeer } from '../broker.js'
import type { TopicKeys } from './keys.js'
import { parseRedisUrl } from './url.js'

type Argument = string | number

/** One connection to Redis. Once open, it reconnects by itself. Its errors hold no password. */
export class Connection {
  private lastError: unknown
  private readonly client: Redis

  private constructor(
    Client: typeof Redis,
    private readonly url: string,
    timeoutMs: number,
  ) {
    this.client = new Client(url, {
      lazyConnect: true,
      // The replies are read in their RESP2 shapes.
      protocol: 2,
      connectTimeout: timeoutMs,
      commandTimeout: timeoutMs,
      // A connection that has gone silent is replaced. What it carried fails, for the caller to repeat.
      socketTimeout: timeoutMs,
      autoResendUnfulfilledCommands: false,
      disconnectTimeout: 100,
      retryStrategy: (attempts) => Math.min(attempts * 100, 2_000),
    })
    this.client.on('error', (error) => (this.lastError = error))
  }

  static async open(url: string, timeoutMs: number): Promise<Connection> {
    const peer = await loadPeer<{ Redis: typeof Redis }>('ioredis', () => import('ioredis'))
    const connection = new Connection(peer.Redis, url, timeoutMs)
    const { client } = connection
    await client.connect().catch((error) => (connection.lastError ??= error))
    // The client reports a refused database number only as an event, and goes on in database 0.
    if (connection.lastError) {
      client.disconnect()
      throw connection.explain(connection.lastError)
    }
    client.on('ready', () => (connection.lastError = undefined))
    return connection
  }

  /** While the connection is down, the reason for that says more than a command's time-out. */
  private explain(error: unknown): Error {
    const { host, password } = parseRedisUrl(this.url)!
    return brokerError(`Redis at ${host}`, this.lastError ?? error, password)
  }

  async call<Reply>(command: string, args: Argument[]): Promise<Reply> {
    try {
      return (await this.client.call(command, args)) as Reply
    } catch (error) {
      throw this.explain(error)
    }
  }

  /** The scripts are short and each call is a batch, so sending the text costs next to nothing. */
  run<Reply>(script: string, keys: TopicKeys, args: Argument[]): Promise<Reply> {
    return this.call('eval', [script, keys.length, ...keys, ...args])
  }

  close(): void {
    this.client.disconnect()
  }
}
