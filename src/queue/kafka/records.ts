import type { KafkaMessage } from 'kafkajs'

export function textOf({ value }: KafkaMessage): string {
  return value?.toString() ?? ''
}

export function headerOf({ headers }: KafkaMessage, name: string): string | undefined {
  return headers?.[name]?.toString()
}

/** A header that is missing, or is no positive number, counts as 0. */
export function numberOf(record: KafkaMessage, name: 'deliverAt' | 'crashes' | 'hops'): number {
  const value = Number(headerOf(record, name))
  return value > 0 ? value : 0
}

/** Whether a record of the delayed topic is for a group, by its escaped name. */
export function isFor(record: KafkaMessage, group: string): boolean {
  return (headerOf(record, 'group') ?? group) === group
}
