// A key-value store has no transactions, so one item, the head, says which others count. A write
// fills items that the head does not name yet, and takes effect when it sets the head.

import { checkFunction, refuse } from '../core/checks.js'
import type { JournalEntry, JournalStorage } from '../core/journal-storage.js'
import { newerError, StorageError } from './errors.js'
import { Listeners } from './listeners.js'
import { browserGlobal } from './platform.js'
import { LAYOUT, PART_LENGTH } from './record.js'
import { nextTask, TaskQueue } from './tasks.js'

/** A store of texts, such as `localStorage` or React Native's `AsyncStorage`. */
export interface KeyValueStore {
  /** Gives `null` or `undefined` for a missing key. */
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>
  setItem(key: string, value: string): unknown
  removeItem(key: string): unknown
}

/** Entries are numbered from 1. One lives under its number, unless it came by `replace`. */
type Slot = number | 'a' | 'b'

interface Head {
  readonly first: number
  readonly last: number
  /** Where the first entry lives. */
  readonly firstSlot: Slot
  /** The slots from this number up to `first` may still hold entries that were replaced. */
  readonly stale: number
}

const EMPTY: Head = { first: 1, last: 0, firstSlot: 1, stale: 1 }

const slotOf = (head: Head, number: number): Slot =>
  number === head.first ? head.firstSlot : number

/** What the storages over one store have in common, within one page or process. */
interface Shared {
  readonly queue: TaskQueue
  readonly listeners: Listeners
}

const sharedByStore = /* @__PURE__ */ new WeakMap<KeyValueStore, Map<string, Shared>>()

function sharedFor(store: KeyValueStore, key: string): Shared {
  const byKey = sharedByStore.get(store) ?? new Map<string, Shared>()
  const shared = byKey.get(key) ?? { queue: new TaskQueue(), listeners: new Listeners() }
  sharedByStore.set(store, byKey.set(key, shared))
  return shared
}

function parseHead(text: string): Head | undefined {
  let head: Head & { readonly journal: number }
  try {
    head = Object(JSON.parse(text))
  } catch {
    return undefined
  }
  const { journal, first, last, firstSlot, stale } = head
  if (journal > LAYOUT) throw newerError('The journal has layout', journal, LAYOUT)
  const isSound =
    [journal, first, last, stale].every(Number.isSafeInteger) &&
    stale >= 1 &&
    stale <= first &&
    first <= last &&
    [first, 'a', 'b'].includes(firstSlot)
  return isSound ? { first, last, firstSlot, stale } : undefined
}

class KeyValueStorage implements JournalStorage {
  /** The quotes keep one journal's name from running into another's items. */
  private readonly prefix: string
  private readonly headKey: string
  private readonly shared: Shared

  constructor(
    private readonly store: KeyValueStore,
    key: string,
  ) {
    this.prefix = `perdure:${JSON.stringify(key)}:`
    this.headKey = `${this.prefix}head`
    this.shared = sharedFor(store, key)
  }

  read(after: string | undefined): Promise<JournalEntry[]> {
    return this.withHead(async (head) => {
      const known = (await this.numberOf(head, after)) ?? head.first - 1
      const entries: JournalEntry[] = []
      for (let number = known + 1; number <= head.last; number++) {
        const slot = slotOf(head, number)
        entries.push({ id: await this.idAt(slot), parts: await this.itemsFrom(slot, 1) })
      }
      return entries
    })
  }

  async append(entry: JournalEntry, after: string | undefined): Promise<boolean> {
    const isAdded = await this.withHead(async (head) => {
      const lastId = head === EMPTY ? undefined : await this.idAt(slotOf(head, head.last))
      if (lastId !== after) return false
      await this.commit(entry, head.last + 1, { ...head, last: head.last + 1 })
      return true
    })
    if (isAdded) this.shared.listeners.tell()
    return isAdded
  }

  replace(entry: JournalEntry): Promise<void> {
    return this.withHead(async (head) => {
      const first = await this.numberOf(head, entry.id)
      if (first === undefined) return
      const firstSlot = head.firstSlot === 'a' ? 'b' : 'a'
      const next: Head = { ...head, first, firstSlot }
      await this.commit(entry, firstSlot, next)
      await this.clear(firstSlot === 'a' ? 'b' : 'a')
      for (let slot = head.stale; slot <= first; slot++) await this.clear(slot)
      await this.setHead({ ...next, stale: first })
    })
  }

  watch(listener: () => void): () => void {
    const onStorage = ({ key }: { key: string | null }): void => {
      if (key === this.headKey) listener()
    }
    const remove = this.shared.listeners.add(listener)
    browserGlobal('addEventListener')?.('storage', onStorage)
    return () => {
      remove()
      browserGlobal('removeEventListener')?.('storage', onStorage)
    }
  }

  /** Runs a task while no other does in this page, nor in any other where there are Web Locks. */
  private withHead<T>(task: (head: Head) => Promise<T>): Promise<T> {
    const run = async (): Promise<T> => task(await this.getHead())
    const locks = browserGlobal('navigator')?.locks
    return this.shared.queue.run(() => (locks ? locks.request(this.headKey, run) : run()))
  }

  private async getHead(): Promise<Head> {
    const text = (await this.store.getItem(this.headKey)) ?? undefined
    const head = text === undefined ? await this.headOfNothing() : parseHead(text)
    if (head) return head
    const message = `The item ${this.headKey} is damaged or missing, so nothing can be read`
    throw new StorageError('STORAGE_DAMAGED', message)
  }

  /** A crash during the first write leaves items in slot 1 alone. Any others had a head once. */
  private async headOfNothing(): Promise<Head | undefined> {
    for (const slot of [2, 'a', 'b'] as const) {
      if ((await this.itemAt(slot, 0)) !== undefined) return undefined
    }
    return EMPTY
  }

  private async setHead(head: Head): Promise<void> {
    await this.store.setItem(this.headKey, JSON.stringify({ journal: LAYOUT, ...head }))
  }

  /** A slot's item 0 is the entry's id, and the rest are its parts. */
  private keyAt(slot: Slot, index: number): string {
    return `${this.prefix}${slot}:${index}`
  }

  private async itemAt(slot: Slot, index: number): Promise<string | undefined> {
    return (await this.store.getItem(this.keyAt(slot, index))) ?? undefined
  }

  private async idAt(slot: Slot): Promise<string> {
    return (await this.itemAt(slot, 0)) ?? `missing ${slot}`
  }

  private async itemsFrom(slot: Slot, start: number): Promise<string[]> {
    const items: string[] = []
    for (;;) {
      const item = await this.itemAt(slot, start + items.length)
      if (item === undefined) return items
      items.push(item)
    }
  }

  private async numberOf(head: Head, id: string | undefined): Promise<number | undefined> {
    if (id === undefined) return undefined
    for (let number = head.last; number >= head.first; number--) {
      if ((await this.idAt(slotOf(head, number))) === id) return number
    }
    return undefined
  }

  /** From the last item back, so that what a crash leaves can still be found from item 0. */
  private async clear(slot: Slot): Promise<void> {
    const { length } = await this.itemsFrom(slot, 0)
    for (let index = length - 1; index >= 0; index--) {
      await this.store.removeItem(this.keyAt(slot, index))
    }
  }

  private async commit({ id, parts }: JournalEntry, slot: Slot, head: Head): Promise<void> {
    await this.clear(slot)
    try {
      for (const [index, item] of [id, ...parts].entries()) {
        await this.store.setItem(this.keyAt(slot, index), item)
        // `localStorage` is synchronous, and a large snapshot must not block the page.
        if (item.length > PART_LENGTH / 2) await nextTask()
      }
    } catch (error) {
      // Half a snapshot would take the room that small changes still fit in.
      await this.clear(slot).catch(() => {})
      throw error
    }
    await this.setHead(head)
  }
}

function checkStore(store: KeyValueStore): void {
  for (const method of ['getItem', 'setItem', 'removeItem'] as const) {
    checkFunction(`the store's ${method}`, store?.[method])
  }
}

/**
 * A storage in a key-value store, under keys that start with `perdure:` and the quoted `key`. It is
 * safe for one page or process at a time: such a store cannot settle two writes at the same moment.
 */
export function keyValueStorage(store: KeyValueStore, key: string): JournalStorage {
  checkStore(store)
  if (typeof key !== 'string') refuse('key', 'a string', key)
  return new KeyValueStorage(store, key)
}
