import { refuse } from '../core/checks.js'
import type { JournalEntry, JournalStorage } from '../core/journal-storage.js'
import { fieldOf, StorageError } from './errors.js'
import { Listeners } from './listeners.js'
import { browserGlobal, type Database, type ObjectStore, type Request } from './platform.js'

const DATABASE_VERSION = 1
const STORE = 'parts'
const BY_ID = 'id'

/** One part of an entry. `entry` counts up, so that the keys give the order. */
interface Row {
  readonly entry: number
  readonly part: number
  readonly id: string
  readonly text: string
}

type Key = [entry: number, part: number]
type Parts = ObjectStore<Row, Key>

function required<Name extends 'indexedDB' | 'IDBKeyRange'>(name: Name) {
  const found = browserGlobal(name)
  if (!found) throw new StorageError('STORAGE_UNAVAILABLE', `This platform has no ${name}`)
  return found
}

/**
 * A promise that resolves inside the request's own event. The code that awaits it runs before that
 * task ends, while the transaction is still active. To await anything else would let it commit.
 */
function resultOf<T>(request: Request<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error)
  })
}

/** Only a new database is ever upgraded, and nobody else has that open, so nothing can block this. */
async function openDatabase(name: string): Promise<Database<Row, Key>> {
  const request = required('indexedDB').open<Row, Key>(name, DATABASE_VERSION)
  request.onupgradeneeded = () => {
    request.result.createObjectStore(STORE, { keyPath: ['entry', 'part'] }).createIndex(BY_ID, 'id')
  }
  const subject = `The database ${JSON.stringify(name)}`
  const database = await resultOf(request).catch((cause: unknown) => {
    if (fieldOf(cause, 'name') !== 'VersionError') throw cause
    const message = `${subject} has a newer layout than this code reads, or is not a journal`
    throw new StorageError('STORAGE_NEWER', message, { cause })
  })
  if (database.objectStoreNames.contains(STORE)) return database
  database.close()
  throw new StorageError('STORAGE_UNAVAILABLE', `${subject} is not a journal: choose another name`)
}

async function numberOf(parts: Parts, id: string | undefined): Promise<number | undefined> {
  return id === undefined ? id : (await resultOf(parts.index(BY_ID).getKey(id)))?.[0]
}

/** Each part is copied in a task of its own, so that a large snapshot does not block the page. */
async function addEntry(parts: Parts, entry: number, { id, parts: texts }: JournalEntry) {
  for (const [part, text] of texts.entries()) await resultOf(parts.add({ entry, part, id, text }))
}

function entriesOf(rows: readonly Row[]): JournalEntry[] {
  const entries = new Map<number, { id: string; parts: string[] }>()
  for (const { entry, id, text } of rows) {
    if (!entries.has(entry)) entries.set(entry, { id, parts: [] })
    entries.get(entry)?.parts.push(text)
  }
  return [...entries.values()]
}

class IndexedDbStorage implements JournalStorage {
  private connection: Promise<Database<Row, Key>> | undefined
  private channel: InstanceType<typeof BroadcastChannel> | undefined
  private readonly listeners = new Listeners()

  constructor(private readonly name: string) {}

  read(after: string | undefined): Promise<JournalEntry[]> {
    return this.transact('readonly', async (parts) => {
      const known = await numberOf(parts, after)
      const range = known === undefined ? known : required('IDBKeyRange').lowerBound([known + 1])
      return entriesOf(await resultOf(parts.getAll(range)))
    })
  }

  async append(entry: JournalEntry, after: string | undefined): Promise<boolean> {
    const isAdded = await this.transact('readwrite', async (parts) => {
      const last = (await resultOf(parts.openCursor(null, 'prev')))?.value
      if (last?.id !== after) return false
      await addEntry(parts, (last?.entry ?? 0) + 1, entry)
      return true
    })
    if (isAdded) this.announce()
    return isAdded
  }

  replace(entry: JournalEntry): Promise<void> {
    return this.transact('readwrite', async (parts) => {
      const number = await numberOf(parts, entry.id)
      if (number === undefined) return
      await resultOf(parts.delete(required('IDBKeyRange').upperBound([number + 1], true)))
      await addEntry(parts, number, entry)
    })
  }

  watch(listener: () => void): () => void {
    const remove = this.listeners.add(listener)
    this.channel ??= this.openChannel()
    return () => {
      remove()
      if (this.listeners.size > 0) return
      this.channel?.close()
      this.channel = undefined
    }
  }

  async close(): Promise<void> {
    const { connection } = this
    this.connection = undefined
    const database = await connection?.catch(() => undefined)
    database?.close()
  }

  private openChannel(): InstanceType<typeof BroadcastChannel> | undefined {
    if (typeof BroadcastChannel !== 'function') return undefined
    const channel = new BroadcastChannel(`perdure:${this.name}`)
    channel.onmessage = () => this.listeners.tell()
    // On Node, an open channel would keep the process alive.
    channel.unref?.()
    return channel
  }

  private announce(): void {
    const channel = this.channel ?? this.openChannel()
    channel?.postMessage(null)
    if (channel !== this.channel) channel?.close()
    // A channel does not hear itself, and a second journal may share this object.
    if (this.listeners.size > 1) this.listeners.tell()
  }

  private connect(): Promise<Database<Row, Key>> {
    const forget = (): void => {
      if (this.connection === connection) this.connection = undefined
    }
    const connection = openDatabase(this.name)
    connection.then((database) => {
      database.onclose = forget
      // Whoever deletes or upgrades the database would be blocked for as long as it is open here.
      database.onversionchange = () => {
        forget()
        database.close()
      }
    }, forget)
    return connection
  }

  /** Resolves once the transaction is on the disk. A full quota may show only then, as an abort. */
  private async transact<T>(
    mode: 'readonly' | 'readwrite',
    work: (parts: Parts) => Promise<T>,
  ): Promise<T> {
    this.connection ??= this.connect()
    const database = await this.connection
    const transaction = database.transaction(STORE, mode, { durability: 'strict' })
    const isCommitted = new Promise<boolean>((resolve) => {
      transaction.oncomplete = () => resolve(true)
      transaction.onabort = () => resolve(false)
    })
    try {
      const result = await work(transaction.objectStore(STORE))
      if (await isCommitted) return result
      throw new Error('the transaction was aborted')
    } catch (error) {
      try {
        transaction.abort()
      } catch {
        // The failure has aborted it already.
      }
      await isCommitted
      // A request that an abort cut short knows only that, and the transaction knows why.
      throw transaction.error ?? error
    }
  }
}

/** A storage in the IndexedDB database of that name, which it creates. Tabs can share it safely. */
export function indexedDbStorage(name: string): JournalStorage {
  if (typeof name !== 'string') refuse('name', 'a string', name)
  return new IndexedDbStorage(name)
}
