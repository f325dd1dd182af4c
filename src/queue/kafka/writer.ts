import type { Kafka, PartitionerArgs, Producer } from 'kafkajs'
import { chunks } from '../broker.js'
import { randomId } from '../ids.js'
import { onceSuccessful } from '../waiting.js'
import { DEFAULT_PARTITIONS } from './topics.js'

/** A record to write. All but its text become headers. */
export interface Outgoing {
  readonly text: string
  readonly deliverAt?: number
  /** The one group that it is for. */
  readonly group?: string
  readonly crashes?: number
  /** How often a stuck consumer has passed it on. */
  readonly hops?: number
  /** In a topic of dead letters: the offsets of those that no longer count. */
  readonly removes?: string
}

/** A broker's `message.max.bytes`, about 1 MB by default, limits a whole batch of records. */
const REQUEST_BYTES = 500_000
const RECORD_OVERHEAD_BYTES = 150
/** A run of neighbours shares a partition, so that they reach one consumer's pipeline together. */
const MAX_RUN_LENGTH = 100
/** More records than this are cut into runs, so that consumers share them. */
const MAX_UNCUT = 16

/** A key starts with the number of its run. */
function choosePartition({ message, partitionMetadata }: PartitionerArgs): number {
  if (message.partition !== undefined) return message.partition
  const led = partitionMetadata.filter(({ leader }) => leader >= 0)
  const choices = (led.length > 0 ? led : partitionMetadata).map(({ partitionId }) => partitionId)
  return choices.sort((a, b) => a - b)[parseInt(String(message.key)) % choices.length]
}

function weigh({ text, group = '', removes = '' }: Outgoing): number {
  return Buffer.byteLength(text) + group.length + removes.length + RECORD_OVERHEAD_BYTES
}

function cutIntoRuns(records: Outgoing[]): Outgoing[][] {
  if (records.length <= MAX_UNCUT) return [records]
  const length = Math.ceil(records.length / DEFAULT_PARTITIONS)
  return [...chunks(records, Math.min(length, MAX_RUN_LENGTH))]
}

/** Writes records, and spreads them over a topic's partitions. */
export class Writer {
  private readonly producer: Producer
  private readonly connect = onceSuccessful(() => this.producer.connect())
  /** For each topic, the number of its next run. Processes start at different partitions. */
  private readonly nextRuns = new Map<string, number>()

  constructor(client: Kafka, allowAutoTopicCreation: boolean) {
    this.producer = client.producer({
      createPartitioner: () => choosePartition,
      allowAutoTopicCreation,
    })
  }

  /** Resolves once all in-sync replicas have the records. `partitions` narrows where they may go. */
  async write(
    topic: string,
    records: readonly Outgoing[],
    partitions?: readonly number[],
  ): Promise<void> {
    for (const some of chunks(records, REQUEST_BYTES, weigh)) {
      await this.connect()
      const sends = cutIntoRuns(some).map((run) => this.writeRun(topic, run, partitions))
      // A send that was left under way could reconnect after `close`.
      await Promise.allSettled(sends)
      await Promise.all(sends)
    }
  }

  /**
   * One send, to one partition. When the client retries a send, it skips the brokers that have
   * answered, so a send to several would lose the records whose leader moved to one of those.
   */
  private writeRun(
    topic: string,
    run: Outgoing[],
    partitions?: readonly number[],
  ): Promise<unknown> {
    const number = this.nextRuns.get(topic) ?? Math.floor(Math.random() * 1_000_000)
    this.nextRuns.set(topic, number + 1)
    const runId = randomId()
    const messages = run.map(({ text, ...fields }, index) => {
      const given = Object.entries(fields).filter(([, value]) => value !== undefined)
      return {
        // No two records share a key, so a topic that compacts deletes none.
        key: `${number}-${runId}-${index}`,
        partition: partitions?.[number % partitions.length],
        value: text,
        headers: Object.fromEntries(given.map(([name, value]) => [name, String(value)])),
      }
    })
    return this.producer.send({ topic, messages, acks: -1 })
  }

  close(): Promise<void> {
    return this.producer.disconnect()
  }
}
