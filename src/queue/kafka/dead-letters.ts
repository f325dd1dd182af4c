// Kafka cannot delete one record. So a letter is removed by a later record in its partition, which
// names its offset, and which retention cannot delete before it.

import { chunks } from '../broker.js'
import { decodeDeadLetter, listDeadLetter, revivedEnvelope } from '../envelope.js'
import type { DeadLetter } from '../message.js'
import { readCursor, type LetterPage, type LetterTest } from '../operations.js'
import type { Cluster } from './cluster.js'
import { kafkaName, type TopicNames } from './names.js'
import { fetchRanges, readAll } from './read-all.js'
import { headerOf, textOf } from './records.js'

/** Letters are listed in the order of these. */
type Position = readonly [at: number, partition: number, offset: number]

interface Stored {
  readonly position: Position
  readonly group: string | undefined
  readonly text: string
}

/** How many letters are sent again and removed at a time. A failure repeats no more than these. */
const STEP = 1_000

function compare(a: readonly number[], b: readonly number[]): number {
  return a[0] - b[0] || a[1] - b[1] || a[2] - b[2]
}

function listed<T>({ text, position }: Stored): DeadLetter<T> {
  return listDeadLetter(text, position.join('.'))
}

export class DeadTopic {
  constructor(
    private readonly cluster: Cluster,
    private readonly names: TopicNames,
    private readonly defaultGroup: string,
  ) {}

  async readAll(): Promise<Stored[]> {
    const { cluster, defaultGroup } = this
    const topic = this.names.dead
    const letters = new Map<string, Stored>()
    const ranges = await fetchRanges(cluster, topic)
    await readAll(cluster, { topic, group: defaultGroup, ranges }, (record, partition) => {
      const removed = headerOf(record, 'removes')?.split(' ')
      if (removed) return removed.forEach((offset) => letters.delete(`${partition}/${offset}`))
      const text = textOf(record)
      const { at, group } = decodeDeadLetter(text)
      const time = Number.isSafeInteger(at) && at > 0 ? at : 0
      letters.set(`${partition}/${record.offset}`, {
        position: [time, partition, Number(record.offset)],
        group,
        text,
      })
    })
    return [...letters.values()].sort((a, b) => compare(a.position, b.position))
  }

  async list<T>({ group, limit, after }: LetterPage): Promise<DeadLetter<T>[]> {
    const last = after === undefined ? [-1] : readCursor(after, 3)
    const isWanted = (letter: Stored): boolean =>
      (group ?? letter.group) === letter.group && compare(letter.position, last) > 0
    return (await this.readAll())
      .filter(isWanted)
      .slice(0, limit)
      .map(listed<T>)
  }

  async remove<T>(test: LetterTest<T>, retry: boolean): Promise<number> {
    const all = await this.readAll()
    const chosen = all.filter((stored) => test(listed(stored)) && (!retry || stored.group))
    for (const some of chunks(chosen, STEP)) {
      if (retry) await this.sendAgain(some)
      await this.markRemoved(some)
    }
    return chosen.length
  }

  private sendAgain(letters: Stored[]): Promise<void> {
    const records = letters.map((stored) => ({
      text: revivedEnvelope(listed(stored)),
      group: kafkaName(stored.group!),
    }))
    return this.cluster.writer.write(this.names.delayed, records)
  }

  private async markRemoved(letters: Stored[]): Promise<void> {
    const positions = letters.map(({ position }) => position)
    for (const partition of new Set(positions.map((position) => position[1]))) {
      const offsets = positions.flatMap(([, number, offset]) =>
        number === partition ? offset : [],
      )
      await this.cluster.writer.write(
        this.names.dead,
        [{ text: '', removes: offsets.join(' ') }],
        [partition],
      )
    }
  }
}
