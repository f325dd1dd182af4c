import type { JournalEntry } from '../core/journal-storage.js'
import { newerError } from './errors.js'
import { inspect, type Heading, type JournalRecord } from './record.js'

/** The records that make up the latest state that can be read. */
export interface Chain {
  /** A snapshot, then each change to it. There are none if the first entry is damaged. */
  readonly records: readonly JournalRecord[]
  /** The index of the first entry that damage keeps from being used. */
  readonly damagedFrom?: number
}

function follows(change: Heading, previous: Heading | undefined): boolean {
  return change.after === previous?.id && change.version === previous?.version
}

/**
 * Checks all the entries of a journal. A torn entry is passed over if it is the last, or if the next
 * writer passed over it too. An application version above `version` throws.
 */
export function chainOf(entries: readonly JournalEntry[], version: number): Chain {
  const inspections = entries.map(inspect)
  for (const { heading } of inspections) {
    if (heading && heading.version > version) {
      throw newerError('The saved state has version', heading.version, version)
    }
  }
  let records: JournalRecord[] = []
  let used = 0
  for (const [index, inspection] of inspections.entries()) {
    const { condition, heading } = inspection
    const isStray = heading?.after !== undefined && !follows(heading, records.at(-1))
    const mayBeTorn =
      index > 0 && condition !== 'overlong' && inspections[index + 1]?.condition !== 'headless'
    if (isStray || (condition !== 'whole' && !mayBeTorn)) return { records, damagedFrom: used }
    if (condition !== 'whole') continue
    if (heading.after === undefined) records = []
    records.push(inspection.record)
    used = index + 1
  }
  return { records }
}

/** The records of entries that are all whole changes, one after another from `start`; else nothing. */
export function continuationOf(
  entries: readonly JournalEntry[],
  start: Heading,
): JournalRecord[] | undefined {
  const records: JournalRecord[] = []
  for (const entry of entries) {
    const inspection = inspect(entry)
    if (inspection.condition !== 'whole') return undefined
    if (!follows(inspection.heading, records.at(-1) ?? start)) return undefined
    records.push(inspection.record)
  }
  return records
}
