import type { Ledgers } from './ledger.js'
import { Progress } from './progress.js'

const keyOf = (topic: string, partition: number): string => `${topic}/${partition}`

/** The partitions that a consumer holds, and the progress on each. */
export class Assignment {
  private held = new Map<string, Progress>()
  private ledgers: Ledgers = new Map()

  all(): Progress[] {
    return [...this.held.values()]
  }

  /** A partition that stays keeps its progress, so that nothing of it is delivered twice. */
  replace(partitions: Record<string, number[]>, ledgers: Ledgers): void {
    const before = this.held
    this.held = new Map()
    this.ledgers = ledgers
    for (const [topic, numbers] of Object.entries(partitions)) {
      for (const partition of numbers) {
        const key = keyOf(topic, partition)
        const progress = before.get(key) ?? new Progress(topic, partition)
        const stored = ledgers.get(topic)?.get(partition)
        if (stored) progress.inherit(stored)
        this.held.set(key, progress)
        before.delete(key)
      }
    }
    for (const progress of before.values()) progress.revoke()
  }

  /** A log that is shorter than what is known of it was made anew, and its offsets start over. */
  progressOf(topic: string, partition: number, logEnd: number): Progress | undefined {
    const key = keyOf(topic, partition)
    const progress = this.held.get(key)
    if (!progress?.isBeyond(logEnd)) return progress
    progress.revoke()
    this.held.set(key, new Progress(topic, partition))
    return this.held.get(key)
  }

  /** The topic's partitions that other consumers hold. */
  others(topic: string): number[] {
    const numbers = [...(this.ledgers.get(topic)?.keys() ?? [])]
    return numbers.filter((partition) => !this.held.has(keyOf(topic, partition)))
  }
}
