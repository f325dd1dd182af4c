import { Deque } from '../../collections/sequence/index.js'
import { SortedMap } from '../../collections/sorted/index.js'
import type { Place } from './progress.js'

/** A record in a consumer's memory. */
export interface Item {
  readonly place: Place
  readonly text: string
  /** Only for a record of the delayed topic. */
  readonly deliverAt: number | undefined
  readonly hops: number
  /** When it was read, by `performance.now()`. */
  readonly readAt: number
}

/** Fetching pauses while this many records, or this much text, is ready. */
const MAX_READY = 1_000
const MAX_READY_LENGTH = 8_000_000
/** Past this many held records, or this much text, they all make room for those behind them. */
const MAX_HELD = 10_000
const MAX_HELD_LENGTH = 32_000_000

export function isOpen({ place }: Item): boolean {
  return place.progress.isOpen(place)
}

/** The records that were read and not given out: those that are ready, and those held for a time. */
export class Backlog {
  readonly ready = Deque.empty<Item>().transient()
  readonly held = SortedMap.empty<[deliverAt: number, arrival: number], Item>().transient()
  private readyLength = 0
  private heldLength = 0
  private arrivals = 0

  get isFull(): boolean {
    return this.ready.size >= MAX_READY || this.readyLength >= MAX_READY_LENGTH
  }

  get isCrowded(): boolean {
    return this.held.size >= MAX_HELD || this.heldLength >= MAX_HELD_LENGTH
  }

  /** When `take` will next have something. */
  nextDueAt(): number {
    return this.ready.size > 0 ? 0 : (this.held.first()?.[0][0] ?? Infinity)
  }

  add(item: Item, end: 'pushBack' | 'pushFront' = 'pushBack'): void {
    if (item.deliverAt === undefined) {
      this.ready[end](item)
      this.readyLength += item.text.length
    } else {
      this.held.set([item.deliverAt, this.arrivals], item)
      this.arrivals++
      this.heldLength += item.text.length
    }
  }

  /** The next record that is due, and is still ours to handle. */
  take(now: number): Item | undefined {
    for (;;) {
      const isDue = (this.held.first()?.[0][0] ?? Infinity) <= now
      const item = isDue ? this.held.deleteFirst()?.[1] : this.ready.popFront()
      if (!item) return undefined
      if (isDue) this.heldLength -= item.text.length
      else this.readyLength -= item.text.length
      if (isOpen(item)) return item
    }
  }

  takeAllReady(): Item[] {
    const items = this.ready.toArray()
    this.ready.clear()
    this.readyLength = 0
    return items.filter(isOpen)
  }

  takeHeld(isChosen: (item: Item, deliverAt: number) => boolean): Item[] {
    const chosen = [...this.held.entries()].filter(([key, item]) => isChosen(item, key[0]))
    for (const [key, { text }] of chosen) {
      this.held.delete(key)
      this.heldLength -= text.length
    }
    return chosen.map(([, item]) => item).filter(isOpen)
  }
}
