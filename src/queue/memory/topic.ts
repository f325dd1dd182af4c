import {
  decodeDeadLetter,
  decodeMessage,
  encodeDeadLetter,
  listDeadLetter,
  revivedEnvelope,
} from '../envelope.js'
import { MessageQueue } from '../message-queue.js'
import type { DeadLetter, Message } from '../message.js'
import { readCursor, type GroupStats, type LetterPage, type LetterTest } from '../operations.js'
import { createQueueState, type QueueBuilder } from '../queue-state.js'
import { Wakeup } from '../waiting.js'

type AnyMessage = Message<unknown>

/** The text that each message came as. Each delivery is read from it, as from a broker. */
const texts = /* @__PURE__ */ new WeakMap<AnyMessage, string>()

export function textOf(message: AnyMessage): string {
  return texts.get(message)!
}

/** An unreadable envelope gets a stand-in, since it is a consumer that gives it up. */
export function messageFrom(text: string): AnyMessage {
  let message: AnyMessage
  try {
    message = decodeMessage(text)
  } catch {
    message = { id: '', data: text, metadata: {}, attempts: 0 }
  }
  texts.set(message, text)
  return message
}

/** A dead letter in its stored form. */
interface Stored {
  readonly group: string
  readonly text: string
}

/** One topic in memory: a queue for each group. */
export class Topic {
  readonly arrivals = new Wakeup()
  readonly groups = new Map<string, QueueBuilder<unknown>>()
  /** How many groups have yet to finish each message. A new group starts with all of these. */
  private readonly unfinished = new Map<AnyMessage, number>()
  /** All groups' letters, oldest first, by serial number. Each group's queue has its own too. */
  private readonly letters = new Map<number, Stored>()
  private nextSerial = 0
  private oldestSerial = 0

  constructor(private readonly maxDeadLetters: number) {}

  add(message: AnyMessage): void {
    this.unfinished.set(message, this.groups.size)
    for (const queue of this.groups.values()) queue.enqueue(message)
  }

  finish(message: AnyMessage): void {
    const groups = this.unfinished.get(message) ?? 0
    if (groups > 1) this.unfinished.set(message, groups - 1)
    else this.unfinished.delete(message)
  }

  snapshot(group: string): MessageQueue<unknown> {
    return this.groups.get(group)?.persistent() ?? MessageQueue.from(this.unfinished.keys())
  }

  join(group: string): QueueBuilder<unknown> {
    if (!this.groups.has(group)) {
      this.groups.set(group, createQueueState(this.unfinished.keys()).transient())
      for (const [message, groups] of this.unfinished) this.unfinished.set(message, groups + 1)
    }
    return this.groups.get(group)!
  }

  deleteGroup(group: string): void {
    const queue = this.groups.get(group)
    if (!queue) return
    this.removeLetters((letter) => letter.group === group, false)
    this.groups.delete(group)
    for (const { message } of queue) {
      // With no group left, the messages wait for the next one, as they did for the first.
      if (this.groups.size > 0) this.finish(message!)
      else if (this.unfinished.has(message!)) this.unfinished.set(message!, 0)
    }
    queue.clear()
  }

  stats(group: string): GroupStats {
    const { ready, ...others } = this.snapshot(group).advance(Date.now()).counts()
    return { waiting: ready, ...others }
  }

  bury(group: string, receipt: number, text: string): void {
    this.join(group).bury(receipt, decodeDeadLetter(text))
    this.keep({ group, text })
  }

  /** Notes the letters that a group's queue has made by itself, of expired messages. */
  noteExpired(group: string, letters: readonly DeadLetter<unknown>[]): void {
    for (const letter of letters) {
      this.finish(letter.message!)
      this.keep({ group, text: encodeDeadLetter({ ...letter, group }, textOf(letter.message!)) })
    }
  }

  private keep(letter: Stored): void {
    this.letters.set(this.nextSerial, letter)
    this.nextSerial++
    while (this.letters.size > this.maxDeadLetters) {
      const oldest = this.letters.get(this.oldestSerial)
      if (oldest) this.join(oldest.group).root.dead.shift()
      this.letters.delete(this.oldestSerial)
      this.oldestSerial++
    }
  }

  listLetters<T>({ group, limit, after }: LetterPage): DeadLetter<T>[] {
    const first = after === undefined ? 0 : readCursor(after, 1)[0] + 1
    const page: DeadLetter<T>[] = []
    let serial = Math.max(first, this.oldestSerial)
    for (; serial < this.nextSerial && page.length < limit; serial++) {
      const stored = this.letters.get(serial)
      if (stored && (group ?? stored.group) === stored.group) {
        page.push(listDeadLetter(stored.text, String(serial)))
      }
    }
    return page
  }

  removeLetters<T>(test: LetterTest<T>, retry: boolean): number {
    const all = this.listLetters<T>({ group: undefined, limit: Infinity, after: undefined })
    const chosen = all.filter(test)
    for (const letter of chosen) {
      const serial = Number(letter.cursor)
      const { group } = this.letters.get(serial)!
      if (retry) this.join(group).enqueue(messageFrom(revivedEnvelope(letter)))
      this.letters.delete(serial)
    }
    this.oldestSerial = this.letters.keys().next().value ?? this.nextSerial
    for (const queue of this.groups.values()) queue.root.dead.clear()
    for (const { group, text } of this.letters.values()) {
      this.join(group).root.dead.push(decodeDeadLetter(text))
    }
    this.arrivals.wake()
    return chosen.length
  }
}
