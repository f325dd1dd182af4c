import { chunks } from '../broker.js'
import { randomId } from '../ids.js'
import type { Delivery, Settlement, Subscription } from '../transport.js'
import type { Connection } from './connection.js'
import { delayedMember, type TopicKeys } from './keys.js'
import { CREATE_GROUP, PROMOTE, REPLACE, TIDY } from './scripts.js'

type Entry = [id: string, fields: string[] | null]

/** The most messages in one command, so that none keeps Redis from its other clients for long. */
export const COMMAND_SIZE = 1_000
/** How often a consumer looks for due messages, and the longest that a stop waits for a read. */
export const POLL_MS = 200
const MAX_UPKEEP_MS = 1_000

function fieldOf(fields: Entry[1], name: string): string | undefined {
  for (let i = 0; fields && i < fields.length; i += 2) if (fields[i] === name) return fields[i + 1]
  return undefined
}

export class RedisSubscription implements Subscription<string> {
  private readonly name = randomId()
  /** The entries given out and not settled. Renewing them shows that this consumer is alive. */
  private readonly held = new Set<string>()
  private readonly stream: string
  private readonly upkeepMs: number
  private timer: ReturnType<typeof setTimeout> | undefined
  private upkeep: Promise<void> | undefined
  private closed = false
  private promoteAt = 0
  private claimAt = 0
  private claimCursor = '0-0'

  constructor(
    private readonly commands: Connection,
    /** A blocking read would hold up other commands, so it has a connection to itself. */
    private readonly reader: Connection,
    private readonly keys: TopicKeys,
    private readonly group: string,
    private readonly claimIdleMs: number,
    private readonly onError: (error: unknown) => void,
  ) {
    this.stream = keys[0]
    this.upkeepMs = Math.min(claimIdleMs / 3, MAX_UPKEEP_MS)
  }

  async start(): Promise<void> {
    await this.createGroup()
    this.scheduleUpkeep()
  }

  private createGroup(): Promise<void> {
    return this.commands.run(CREATE_GROUP, this.keys, [this.group])
  }

  /** Runs commands that need the group, which is gone if Redis was emptied. Then it is made anew. */
  private async inGroup<R>(commands: () => Promise<R>): Promise<R> {
    try {
      return await commands()
    } catch (error) {
      if (!/NOGROUP|UNBLOCKED/.test(String(error))) throw error
      await this.createGroup()
      return commands()
    }
  }

  private scheduleUpkeep(): void {
    if (this.closed) return
    this.timer = setTimeout(() => {
      this.upkeep = this.setIdleTime(0)
        .then(() => this.tidy(''))
        .catch(this.onError)
        .then(() => this.scheduleUpkeep())
    }, this.upkeepMs)
  }

  private async setIdleTime(idleMs: number): Promise<void> {
    for (const ids of chunks([...this.held], COMMAND_SIZE)) {
      const claim = [this.stream, this.group, this.name, 0, ...ids, 'IDLE', idleMs, 'JUSTID']
      await this.inGroup(() => this.commands.call('xclaim', claim))
    }
  }

  private tidy(leaving: string): Promise<void> {
    return this.commands.run(TIDY, this.keys, [this.group, this.claimIdleMs, leaving])
  }

  async receive(count: number, waitMs: number): Promise<Delivery<string>[]> {
    if (performance.now() >= this.promoteAt) await this.promote()
    const entries = await this.inGroup(async () => {
      const claimed = performance.now() >= this.claimAt ? await this.claim(count) : []
      return claimed.length > 0 ? claimed : this.read(count, waitMs)
    })
    const deliveries: Delivery<string>[] = []
    const foreign: string[] = []
    for (const [id, fields] of entries) {
      if ((fieldOf(fields, 'group') ?? this.group) !== this.group) foreign.push(id)
      else if (!this.held.has(id)) {
        const text = fieldOf(fields, 'envelope') ?? JSON.stringify(fields)
        deliveries.push({ receipt: id, text })
      }
    }
    // These are other groups' retries.
    await this.acknowledge(foreign)
    for (const { receipt } of deliveries) this.held.add(receipt)
    return deliveries
  }

  private async promote(): Promise<void> {
    const next = await this.reader.run<string | null>(PROMOTE, this.keys, [
      Date.now(),
      COMMAND_SIZE,
    ])
    const untilDue = next === null ? Infinity : Number(next) - Date.now()
    this.promoteAt = performance.now() + Math.min(untilDue, POLL_MS)
  }

  /** Takes over entries that their consumer has stopped renewing. One call scans only a part. */
  private async claim(count: number): Promise<Entry[]> {
    const { stream, group, name, claimIdleMs, claimCursor } = this
    const scan = [stream, group, name, claimIdleMs, claimCursor, 'COUNT', count]
    const [cursor, entries] = await this.reader.call<[string, (Entry | null)[]]>('xautoclaim', scan)
    this.claimCursor = cursor
    if (cursor === '0-0') this.claimAt = performance.now() + this.upkeepMs
    // Redis 6.2 answers with a null for an entry that was deleted.
    return entries.filter((entry) => entry !== null)
  }

  private async read(count: number, waitMs: number): Promise<Entry[]> {
    const blockMs = Math.ceil(
      Math.min(waitMs, Math.min(this.promoteAt, this.claimAt) - performance.now()),
    )
    // `BLOCK 0` would wait for ever.
    const block = blockMs > 0 ? ['BLOCK', blockMs] : []
    const read = ['GROUP', this.group, this.name, 'COUNT', count, ...block, 'STREAMS', this.stream]
    const reply = await this.reader.call<[[string, Entry[]]] | null>('xreadgroup', [...read, '>'])
    return reply?.[0]?.[1] ?? []
  }

  private async acknowledge(all: string[]): Promise<void> {
    for (const ids of chunks(all, COMMAND_SIZE)) {
      await this.commands.call('xack', [this.stream, this.group, ...ids])
    }
  }

  async settle(settlements: readonly Settlement<string>[]): Promise<void> {
    const done: string[] = []
    const replaced: (string | number)[][] = []
    for (const { receipt, retry, dead } of settlements) {
      if (retry) replaced.push([receipt, retry.deliverAt!, delayedMember(this.group, retry.text)])
      else if (dead === undefined) done.push(receipt)
      else replaced.push([receipt, '', dead])
    }
    await this.acknowledge(done)
    for (const some of chunks(replaced, COMMAND_SIZE)) {
      await this.inGroup(() => this.commands.run(REPLACE, this.keys, [this.group, ...some.flat()]))
    }
    for (const { receipt } of settlements) this.held.delete(receipt)
  }

  async close(): Promise<void> {
    this.closed = true
    clearTimeout(this.timer)
    this.reader.close()
    await this.upkeep
    // Looking long abandoned, they are claimed at once, whatever the next consumer's `claimIdleMs`.
    await this.setIdleTime(Math.floor(Date.now() / 2))
    await this.tidy(this.name)
  }
}
