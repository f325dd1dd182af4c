import { brokerError } from '../broker.js'
import { sleep, startTimer } from '../waiting.js'
import { createClient, type Client } from './client.js'
import type { TopicKeys } from './keys.js'
import type { RedisSettings } from './options.js'

export type Argument = string | number

/** Replies that say that the command was not run, and that this server may not be the one to ask. */
const NOT_RUN =
  /^(LOADING|MASTERDOWN|CLUSTERDOWN|TRYAGAIN|Too many Cluster redirections)|(^|[ -])READONLY /
const RECONNECT_STEP_MS = 100
const MAX_RECONNECT_MS = 1_000

/**
 * One connection to a topic's primary, wherever that is now. A client that fails is replaced, and
 * the next finds the server afresh. Its errors hold no password.
 */
export class Connection {
  private client: Client | undefined
  private opening: Promise<Client> | undefined
  private hasConnected = false
  private closed = false

  constructor(
    private readonly settings: RedisSettings,
    private readonly timeoutMs: number,
  ) {}

  /** Unlike a later outage, a failure to connect for the first time is not waited out. */
  async open(): Promise<void> {
    await this.withClient(async () => {})
  }

  call<Reply>(command: string, args: Argument[]): Promise<Reply> {
    return this.withClient((client) => client.call(command, args) as Promise<Reply>)
  }

  /** The scripts are short and each call is a batch, so sending the text costs next to nothing. */
  run<Reply>(script: string, keys: TopicKeys, args: Argument[]): Promise<Reply> {
    return this.call('eval', [script, keys.length, ...keys, ...args])
  }

  /** Resolves once `replicas` replicas have what the script wrote. */
  runReplicated(
    script: string,
    keys: TopicKeys,
    args: Argument[],
    replicas: number,
  ): Promise<void> {
    return this.withClient(async (client) => {
      await client.call('eval', [script, keys.length, ...keys, ...args])
      // WAIT speaks only of its own connection's writes. It must end before the command times out.
      const reached = Number(await client.call('wait', [replicas, Math.ceil(this.timeoutMs / 2)]))
      if (reached < replicas) throw new Error(`only ${reached} of ${replicas} replicas confirmed`)
    })
  }

  close(): void {
    this.closed = true
    if (this.client) this.discard(this.client)
  }

  /** Tries again, until the time is up, only while it is certain that nothing was run. */
  private async withClient<R>(use: (client: Client) => Promise<R>): Promise<R> {
    const deadline = performance.now() + this.timeoutMs
    for (let tries = 1; ; tries++) {
      let client: Client | undefined
      try {
        client = this.client?.status === 'ready' ? this.client : await this.connect()
        return await use(client)
      } catch (error) {
        const { name, message } = Object(error)
        const wasRefused = NOT_RUN.test(message)
        if (client && (wasRefused || name !== 'ReplyError')) this.discard(client)
        const mayRepeat = client ? wasRefused : this.hasConnected
        const pauseMs = Math.min(tries * RECONNECT_STEP_MS, MAX_RECONNECT_MS)
        if (!mayRepeat || this.closed || performance.now() + pauseMs > deadline) {
          throw this.explain(error)
        }
        await sleep(pauseMs)
      }
    }
  }

  private connect(): Promise<Client> {
    this.opening ??= this.openClient().finally(() => {
      this.opening = undefined
    })
    return this.opening
  }

  private async openClient(): Promise<Client> {
    if (this.client) this.discard(this.client)
    const client = await createClient(this.settings, this.timeoutMs)
    // The cause of a failure comes only as an event. So does a refused database number, after which
    // the client would go on in database 0.
    let fault: unknown
    let nodeFault: unknown
    client.on('error', (error: unknown) => {
      fault ??= error
    })
    client.on('node error', (error: unknown) => {
      nodeFault ??= error
    })
    try {
      await this.untilReady(client)
      if (fault || this.closed) throw new Error('the connection is closed')
    } catch (error) {
      client.disconnect()
      throw nodeFault ?? fault ?? error
    }
    this.client = client
    this.hasConnected = true
    return client
  }

  /** The client's own promise never settles for a cluster that is down, or a server that loads. */
  private untilReady(client: Client): Promise<void> {
    let cancelTimer: () => void
    return new Promise<void>((resolve, reject) => {
      cancelTimer = startTimer(this.timeoutMs, () => reject(new Error('it was not ready in time')))
      client.once('end', () => reject(new Error('it is not ready, and closed the connection')))
      client.connect().then(resolve, reject)
    }).finally(() => cancelTimer())
  }

  private discard(client: Client): void {
    if (this.client !== client) return
    this.client = undefined
    client.disconnect()
  }

  private explain(error: unknown): Error {
    const { addresses, sentinel } = this.settings
    const hosts = addresses.map(({ host, port }) => (port ? `${host}:${port}` : host))
    const passwords = [sentinel?.password, ...addresses.map(({ password }) => password)]
    return brokerError(`Redis at ${hosts.join(', ')}`, error, passwords)
  }
}
