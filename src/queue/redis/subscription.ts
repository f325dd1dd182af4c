import { chunks } from '../broker.js'
import { CUSTODY, type Custody } from '../custody.js'
import { randomId } from '../ids.js'
import type { Delivery, Settlement, Subscription } from '../transport.js'
import { Connection } from './connection.js'
import { delayedMember, type TopicKeys } from './keys.js'
import type { RedisSettings } from './options.js'
import {
  CLAIM,
  COMMAND_LENGTH,
  COMMAND_SIZE,
  commandWeight,
  CREATE_GROUP,
  HAND_ON,
  PROMOTE,
  REPLACE,
  RETURNED,
  RETURNED_IDLE_MS,
  TIDY,
} from './scripts.js'

type Entry = [id: string, fields: string[] | null, crashes?: number]

/** An entry that was given out. */
interface Hold {
  readonly id: string
  readonly crashes: number
  /** During a trial, Redis holds one crash more, which stands unless the entry is given back. */
  onTrial: boolean
  /** No later than when Redis last knew it as ours, by `performance.now()`. */
  renewedAt: number
}

/** How often a consumer looks for due and abandoned messages, and the longest that a read blocks. */
const POLL_MS = 200
const MAX_UPKEEP_MS = 1_000

function fieldOf(fields: Entry[1], name: string): string | undefined {
  for (let i = 0; fields && i < fields.length; i += 2) if (fields[i] === name) return fields[i + 1]
  return undefined
}

export class RedisSubscription implements Subscription<Hold>, Custody<Hold> {
  readonly [CUSTODY]: Custody<Hold> = this
  private readonly name = randomId()
  /** The entries given out and not settled. Renewing them shows that this consumer is alive. */
  private readonly held = new Map<string, Hold>()
  /** A blocking read would hold up other commands, so it has a connection to itself. */
  private readonly reader: Connection
  private timer: ReturnType<typeof setTimeout> | undefined
  private upkeep: Promise<void> | undefined
  private closed = false
  private promoteAt = 0
  private claimAt = 0

  constructor(
    private readonly commands: Connection,
    private readonly settings: RedisSettings,
    private readonly keys: TopicKeys,
    private readonly group: string,
    private readonly onError: (error: unknown) => void,
  ) {
    this.reader = new Connection(settings, settings.timeoutMs + 2 * POLL_MS)
  }

  async start(): Promise<void> {
    await this.createGroup()
    await this.reader.open()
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
    const renewAndTidy = (): void => {
      this.upkeep = this.renew([...this.held.values()])
        .then(() => this.tidy(''))
        .catch(this.onError)
        .then(() => this.scheduleUpkeep())
    }
    this.timer = setTimeout(renewAndTidy, Math.min(this.settings.claimIdleMs / 3, MAX_UPKEEP_MS))
  }

  /** Gives the ids of the entries that are no longer ours. */
  private handOn(holds: readonly Hold[], holder: string, idleMs: number): Promise<string[]> {
    return this.inGroup(() => {
      const pairs = holds.flatMap(({ id, crashes, onTrial }) => [
        id,
        onTrial ? crashes + 1 : crashes,
      ])
      return this.commands.run(HAND_ON, this.keys, [
        this.group,
        this.name,
        holder,
        idleMs,
        ...pairs,
      ])
    })
  }

  private async renew(holds: readonly Hold[]): Promise<void> {
    for (const some of chunks(holds, COMMAND_SIZE)) {
      const sentAt = performance.now()
      const lost = new Set(await this.handOn(some, this.name, 0))
      for (const hold of some) {
        if (lost.has(hold.id)) this.forget(hold)
        else hold.renewedAt = sentAt
      }
    }
  }

  private isHeld(hold: Hold): boolean {
    return this.held.get(hold.id) === hold
  }

  private forget(hold: Hold): void {
    if (this.isHeld(hold)) this.held.delete(hold.id)
  }

  private tidy(leaving: string): Promise<void> {
    return this.commands.run(TIDY, this.keys, [this.group, this.settings.claimIdleMs, leaving])
  }

  async receive(count: number, waitMs: number): Promise<Delivery<Hold>[]> {
    if (performance.now() >= this.promoteAt) await this.promote()
    const renewedAt = performance.now()
    const entries = await this.inGroup(async () => {
      const claimed = performance.now() >= this.claimAt ? await this.claim(count) : []
      return claimed.length > 0 ? claimed : this.read(count, waitMs)
    })
    const deliveries: Delivery<Hold>[] = []
    const foreign: string[] = []
    for (const [id, fields, crashes = 0] of entries) {
      if ((fieldOf(fields, 'group') ?? this.group) !== this.group) foreign.push(id)
      else if (!this.held.has(id)) {
        const text = fieldOf(fields, 'envelope') ?? JSON.stringify(fields)
        deliveries.push({ receipt: { id, crashes, onTrial: false, renewedAt }, text })
      }
    }
    // These are other groups' retries.
    await this.acknowledge(foreign)
    for (const { receipt } of deliveries) this.held.set(receipt.id, receipt)
    return deliveries
  }

  private async promote(): Promise<void> {
    const next = await this.reader.run<string | null>(PROMOTE, this.keys, [Date.now()])
    const untilDue = next === null ? Infinity : Number(next) - Date.now()
    this.promoteAt = performance.now() + Math.min(untilDue, POLL_MS)
  }

  private async claim(count: number): Promise<Entry[]> {
    const idleMs = Math.min(this.settings.claimIdleMs, RETURNED_IDLE_MS)
    const args = [this.group, this.name, idleMs, Math.min(count, COMMAND_SIZE)]
    const entries = await this.reader.run<Entry[]>(CLAIM, this.keys, args)
    if (entries.length === 0) this.claimAt = performance.now() + POLL_MS
    return entries
  }

  private async read(count: number, waitMs: number): Promise<Entry[]> {
    const blockMs = Math.ceil(
      Math.min(waitMs, Math.min(this.promoteAt, this.claimAt) - performance.now()),
    )
    // `BLOCK 0` would wait for ever.
    const block = blockMs > 0 ? ['BLOCK', blockMs] : []
    const read = ['GROUP', this.group, this.name, 'COUNT', count, ...block, 'STREAMS', this.keys[0]]
    const reply = await this.reader.call<[[string, Entry[]]] | null>('xreadgroup', [...read, '>'])
    return reply?.[0]?.[1] ?? []
  }

  private async acknowledge(all: string[]): Promise<void> {
    for (const ids of chunks(all, COMMAND_SIZE)) {
      await this.commands.call('xack', [this.keys[0], this.group, ...ids])
    }
  }

  async settle(settlements: readonly Settlement<Hold>[]): Promise<void> {
    const done: string[] = []
    const replaced: [id: string, dueAt: number | '', text: string][] = []
    for (const { receipt, retry, dead } of settlements) {
      const { id } = receipt
      // A success counts whoever holds the entry now. A failure is left to that holder.
      if (!retry && dead === undefined) done.push(id)
      else if (!this.isHeld(receipt)) continue
      else if (retry)
        replaced.push([id, retry.deliverAt ?? 0, delayedMember(this.group, retry.text)])
      else replaced.push([id, '', dead!])
    }
    await this.acknowledge(done)
    const { maxDeadLetters } = this.settings
    const head = [this.group, this.name, maxDeadLetters < Infinity ? maxDeadLetters : '']
    for (const some of chunks(replaced, COMMAND_LENGTH, ([, , text]) => commandWeight(text))) {
      await this.inGroup(() => this.commands.run(REPLACE, this.keys, [...head, ...some.flat()]))
    }
    for (const { receipt } of settlements) this.forget(receipt)
  }

  holds(hold: Hold): boolean {
    // However short `claimIdleMs` is, an entry must outlast the read that brought it.
    const leaseMs = Math.max(this.settings.claimIdleMs, 2 * POLL_MS)
    return this.isHeld(hold) && performance.now() - hold.renewedAt < leaseMs
  }

  async giveBack(holds: readonly Hold[]): Promise<void> {
    const ours = holds.filter((hold) => this.isHeld(hold))
    for (const hold of ours) {
      hold.onTrial = false
      this.forget(hold)
    }
    // Looking long abandoned, they are claimed at once, whatever the next consumer's `claimIdleMs`.
    const idleMs = Math.floor(Date.now() / 2)
    for (const some of chunks(ours, COMMAND_SIZE)) await this.handOn(some, RETURNED, idleMs)
    this.claimAt = 0
  }

  crashesOf({ crashes }: Hold): number {
    return crashes
  }

  beginTrial(hold: Hold): Promise<void> {
    hold.onTrial = true
    return this.renew([hold])
  }

  async close(): Promise<void> {
    this.closed = true
    clearTimeout(this.timer)
    this.reader.close()
    await this.upkeep
    await this.giveBack([...this.held.values()])
    await this.tidy(this.name)
  }
}
