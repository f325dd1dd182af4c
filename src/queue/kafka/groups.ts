import type { Admin } from 'kafkajs'
import { PerdureError } from '../../core/errors.js'
import type { GroupStats, TopicStats } from '../operations.js'
import type { Cluster } from './cluster.js'
import { DeadTopic } from './dead-letters.js'
import { isCausedBy, isUnsupported, reasonOf } from './errors.js'
import { fetchLedgers, Ledger, type Ledgers } from './ledger.js'
import { groupId, groupNameOf, kafkaName, type TopicNames } from './names.js'
import { fetchRanges, readAll, type Range } from './read-all.js'
import { isFor, numberOf } from './records.js'

/** A group whose counts are being added up. */
interface Tally {
  readonly name: string
  readonly ledgers: Ledgers
  readonly counts: Record<keyof GroupStats, number>
}

function ledgerOf({ ledgers }: Tally, topic: string, partition: number): Ledger {
  return ledgers.get(topic)?.get(partition) ?? new Ledger()
}

/** The groups of one topic. */
export class Groups {
  private readonly letters: DeadTopic

  constructor(
    private readonly cluster: Cluster,
    private readonly names: TopicNames,
    private readonly defaultGroup: string,
  ) {
    this.letters = new DeadTopic(cluster, names, defaultGroup)
  }

  private async list(admin: Admin): Promise<string[]> {
    try {
      const { groups } = await admin.listGroups()
      return groups.flatMap((group) => groupNameOf(group.groupId, this.names) ?? [])
    } catch (error) {
      if (!isUnsupported(error)) throw error
      return [this.defaultGroup]
    }
  }

  /** `known` are groups that Kafka may not list, since they have not committed yet. */
  async stats(known: Iterable<string>): Promise<TopicStats> {
    const { cluster, names } = this
    const letters = await this.letters.readAll()
    const main = await fetchRanges(cluster, names.main)
    const tallies: Tally[] = []
    await cluster.withAdmin(async (admin) => {
      const withLetters = letters.flatMap(({ group }) => (typeof group === 'string' ? group : []))
      const groups = new Set([...(await this.list(admin)), ...known, ...withLetters])
      for (const name of groups.size > 0 ? groups : [this.defaultGroup]) {
        const topics = [names.main, names.delayed]
        const ledgers =
          main.length > 0 ? await fetchLedgers(admin, groupId(name, names), topics) : new Map()
        const dead = letters.filter(({ group }) => group === name).length
        tallies.push({ name, ledgers, counts: { waiting: 0, delayed: 0, inFlight: 0, dead } })
      }
    })
    for (const tally of tallies) this.countMain(tally, main)
    await this.countDelayed(tallies)
    return Object.fromEntries(tallies.map(({ name, counts }) => [name, counts]))
  }

  private countMain(tally: Tally, ranges: Range[]): void {
    for (const { partition, low, high } of ranges) {
      const ledger = ledgerOf(tally, this.names.main, partition)
      tally.counts.waiting += ledger.count('waiting', low, high)
      tally.counts.inFlight += ledger.count('running', low, high)
    }
  }

  /** Only a record's headers say whom it is for and when, so the unfinished ones are read. */
  private async countDelayed(tallies: Tally[]): Promise<void> {
    const topic = this.names.delayed
    const ranges = (await fetchRanges(this.cluster, topic)).map(({ partition, low, high }) => {
      const starts = tallies.map((tally) => ledgerOf(tally, topic, partition).start)
      return { partition, low: Math.max(low, Math.min(...starts)), high }
    })
    const now = Date.now()
    await readAll(
      this.cluster,
      { topic, group: this.defaultGroup, ranges },
      (record, partition) => {
        for (const tally of tallies) {
          const { state } = ledgerOf(tally, topic, partition).markAt(Number(record.offset))
          if (state === 'done' || !isFor(record, kafkaName(tally.name))) continue
          if (state === 'running') tally.counts.inFlight++
          else tally.counts[numberOf(record, 'deliverAt') > now ? 'delayed' : 'waiting']++
        }
      },
    )
  }

  async delete(group: string): Promise<void> {
    const id = groupId(group, this.names)
    try {
      await this.cluster.withAdmin((admin) => admin.deleteGroups([id]))
    } catch (error) {
      if (isUnsupported(error)) {
        throw new PerdureError(
          'UNSUPPORTED',
          `Cannot delete ${id}: this broker has no DeleteGroups request`,
        )
      }
      if (!isCausedBy(error, ['GROUP_ID_NOT_FOUND'])) {
        throw new Error(`cannot delete the group ${id}: ${reasonOf(error)}`, { cause: error })
      }
    }
    await this.letters.remove((letter) => letter.group === group, false)
  }
}
