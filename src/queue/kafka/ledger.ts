// A committed offset says only that all below it is finished. What has become of the records from
// there on goes in the commit's metadata. docs/queue-formats.md specifies it.

import type { Admin } from 'kafkajs'
import { onceKnown } from './topics.js'

/** What has become of a record. `crashes` is what the partition's next holder must assume. */
export interface Mark {
  readonly state: 'done' | 'waiting' | 'running'
  readonly crashes: number
}

/** The records from the end of the span before, up to `end`. */
export interface Span extends Mark {
  readonly end: number
}

export const DONE: Mark = { state: 'done', crashes: 0 }
const UNTOUCHED: Mark = { state: 'waiting', crashes: 0 }

const STATES = { d: 'done', w: 'waiting', r: 'running' } as const

/** What a group has done with one partition. */
export class Ledger {
  constructor(
    readonly start = 0,
    readonly spans: readonly Span[] = [],
  ) {}

  /** Metadata that another client wrote, or that goes with another offset, says nothing. */
  static decode(offset: number, metadata: string | null): Ledger {
    const [name, version, start, ...parts] = metadata?.split(' ') ?? []
    const plain = new Ledger(Math.max(offset, 0))
    if (name !== 'perdure' || version !== '1' || Number(start) !== offset) return plain
    const spans: Span[] = []
    for (const part of parts) {
      const [, length, letter, crashes] = /^(\d+)([dwr])(\d*)$/.exec(part) ?? []
      if (!length) return plain
      const end = (spans.at(-1)?.end ?? offset) + Number(length)
      spans.push({ end, state: STATES[letter as keyof typeof STATES], crashes: Number(crashes) })
    }
    return new Ledger(offset, spans)
  }

  get end(): number {
    return this.spans.at(-1)?.end ?? this.start
  }

  /** The spans that do not fit are left out, and their records would come again. */
  encode(maxLength: number): string {
    let text = `perdure 1 ${this.start}`
    let from = this.start
    for (const { end, state, crashes } of this.spans) {
      const part = ` ${end - from}${state[0]}${crashes || ''}`
      if (text.length + part.length > maxLength) break
      text += part
      from = end
    }
    return from === this.start ? '' : text
  }

  markAt(offset: number): Mark {
    if (offset < this.start) return DONE
    if (offset >= this.end) return UNTOUCHED
    return this.spans.find(({ end }) => offset < end)!
  }

  /** How many offsets in a state there are, from `low` up to `high`. */
  count(state: Mark['state'], low: number, high: number): number {
    let total = 0
    let from = low
    for (const span of [{ ...DONE, end: this.start }, ...this.spans, { ...UNTOUCHED, end: high }]) {
      const to = Math.max(from, Math.min(span.end, high))
      if (span.state === state) total += to - from
      from = to
    }
    return total
  }
}

/** For each topic, the ledger of every partition, by its number. */
export type Ledgers = Map<string, Map<number, Ledger>>

export async function fetchLedgers(
  admin: Admin,
  groupId: string,
  topics: string[],
): Promise<Ledgers> {
  const ledgers: Ledgers = new Map()
  for (const { topic, partitions } of await onceKnown(() =>
    admin.fetchOffsets({ groupId, topics }),
  )) {
    const byNumber = new Map<number, Ledger>()
    for (const { partition, offset, metadata } of partitions) {
      byNumber.set(partition, Ledger.decode(Number(offset), metadata))
    }
    ledgers.set(topic, byNumber)
  }
  return ledgers
}
