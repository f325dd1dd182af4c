import { constants, watch, type Stats } from 'node:fs'
import { mkdir, open, rename, stat, unlink, type FileHandle } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { refuse } from '../../core/checks.js'
import type { JournalEntry, JournalStorage } from '../../core/journal-storage.js'
import { fieldOf, isFull } from '../errors.js'
import { newId } from '../record.js'
import { TaskQueue } from '../tasks.js'
import {
  entriesOf,
  indexFile,
  newTitle,
  offsetAfter,
  readBytes,
  writeBytes,
  writeLine,
  type LineIndex,
} from './lines.js'
import { FolderLock, ifPresent, type Held } from './lock.js'

const FILE = 'journal'
const DRAFT_NAME = /^journal\.[\da-f]{16}\.tmp$/

interface OpenFile {
  readonly file: FileHandle
  readonly stats: Stats
  readonly index: LineIndex
}

async function using<T>(file: FileHandle, task: (file: FileHandle) => Promise<T>): Promise<T> {
  try {
    return await task(file)
  } finally {
    await file.close()
  }
}

/** A new name survives a power cut only once its folder is synced. Windows cannot sync a folder. */
async function syncFolder(folder: string): Promise<void> {
  if (process.platform !== 'win32') await using(await open(folder, 'r'), (file) => file.sync())
}

async function makeFolder(folder: string): Promise<void> {
  const topmost = await mkdir(folder, { recursive: true })
  if (topmost === undefined) return
  for (let made = folder; made.length >= topmost.length; made = dirname(made)) {
    await syncFolder(dirname(made))
  }
}

const cannotWrite = (error: unknown): boolean =>
  isFull(error) || ['EROFS', 'EACCES', 'EPERM'].includes(fieldOf(error, 'code'))

class FileStorage implements JournalStorage {
  private readonly path: string
  private readonly lock: FolderLock
  private readonly queue = new TaskQueue()
  private index: LineIndex | undefined
  /** The title of the file whose name is known to be on the disk. */
  private syncedTitle: string | undefined
  /** The file as our last append left it. */
  private written: { readonly id: string; readonly ino: number; readonly size: number } | undefined

  constructor(private readonly folder: string) {
    this.path = join(folder, FILE)
    this.lock = new FolderLock(folder)
  }

  read(after: string | undefined): Promise<JournalEntry[]> {
    const readEntries = async (): Promise<JournalEntry[]> => {
      const entries = await this.withFile(constants.O_RDONLY, async ({ file, index }) => {
        const start = offsetAfter(index, after) ?? index.title.length
        return entriesOf(await readBytes(file, start, index.end))
      })
      return entries ?? []
    }
    return this.queue.run(async () => {
      if (await this.hasNothingAfter(after)) return []
      // The lock hides a line that is not synced yet, which its writer may still take back.
      return this.lock.hold(readEntries).catch((error: unknown) => {
        if (cannotWrite(error)) return readEntries()
        throw error
      })
    })
  }

  append(entry: JournalEntry, after: string | undefined): Promise<boolean> {
    return this.write(async (held) => {
      const isAdded = await this.withFile(constants.O_RDWR | constants.O_APPEND, async (opened) => {
        if (opened.index.lines.at(-1)?.id !== after) return false
        await this.addLine(opened, entry, held)
        return true
      })
      if (isAdded !== undefined || after !== undefined) return isAdded ?? false
      await this.writeAnew(entry, { tail: Buffer.alloc(0) }, held)
      return true
    })
  }

  replace(entry: JournalEntry): Promise<void> {
    return this.write(async (held) => {
      const kept = await this.withFile(constants.O_RDONLY, async ({ file, stats, index }) => {
        const start = offsetAfter(index, entry.id)
        if (start === undefined) return undefined
        return { tail: await readBytes(file, start, index.end), mode: stats.mode }
      })
      if (kept) await this.writeAnew(entry, kept, held)
    })
  }

  watch(listener: () => void): () => void {
    try {
      const watcher = watch(this.folder, { persistent: false }, (_, name) => {
        if (name === FILE || name === null) listener()
      })
      watcher.on('error', () => watcher.close())
      return () => watcher.close()
    } catch {
      // Where a folder cannot be watched, others' changes still arrive with the next save.
      return () => {}
    }
  }

  /** Each of our own appends wakes the watcher. This answers it without the lock. */
  private async hasNothingAfter(id: string | undefined): Promise<boolean> {
    const { written } = this
    const stats = await ifPresent(stat(this.path))
    if (!stats) return true
    return written?.id === id && written?.ino === stats.ino && written.size === stats.size
  }

  private write<T>(task: (held: Held) => Promise<T>): Promise<T> {
    return this.queue.run(async () => {
      await makeFolder(this.folder)
      return this.lock.hold(async (held) => {
        // Drafts are written under the lock, so any that is here was left by a crash.
        for (const name of held.names) {
          if (DRAFT_NAME.test(name)) await ifPresent(unlink(join(this.folder, name)))
        }
        return task(held)
      })
    })
  }

  /** Gives `undefined` if there is no journal yet. */
  private async withFile<T>(
    flags: number,
    task: (opened: OpenFile) => Promise<T>,
  ): Promise<T | undefined> {
    const file = await ifPresent(open(this.path, flags))
    if (!file) return undefined
    return using(file, async () => {
      const stats = await file.stat()
      this.index = await indexFile(file, { path: this.path, size: stats.size }, this.index)
      return task({ file, stats, index: this.index })
    })
  }

  private async addLine(opened: OpenFile, entry: JournalEntry, held: Held): Promise<void> {
    const { file, stats, index } = opened
    const cutBack = async (): Promise<void> => {
      held.confirm()
      await file.truncate(index.end)
    }
    // Whoever renamed this file into place may have died before syncing the folder.
    if (this.syncedTitle !== index.title) await syncFolder(this.folder)
    this.syncedTitle = index.title
    if (stats.size > index.end) await cutBack()
    try {
      held.confirm()
      await writeLine(file, entry)
      await file.datasync()
    } catch (error) {
      // After a failed sync the line may never reach the disk, so nothing may be built on it.
      await cutBack().catch(() => {})
      throw error
    }
    held.confirm()
    this.written = { id: entry.id, ino: stats.ino, size: (await file.stat()).size }
  }

  /** Writes a draft and renames it, so that a crash leaves the old file or the new one, whole. */
  private async writeAnew(
    first: JournalEntry,
    { tail, mode }: { tail: Buffer; mode?: number },
    held: Held,
  ): Promise<void> {
    const draft = join(this.folder, `${FILE}.${newId()}.tmp`)
    const title = newTitle()
    try {
      await using(await open(draft, 'wx', mode), async (file) => {
        // The umask may have narrowed the mode. Some file systems have no modes to set.
        if (mode !== undefined) await file.chmod(mode).catch(() => {})
        await writeBytes(file, Buffer.from(title))
        await writeLine(file, first)
        await writeBytes(file, tail)
        await file.sync()
      })
      held.confirm()
      await rename(draft, this.path)
    } catch (error) {
      await unlink(draft).catch(() => {})
      throw error
    }
    await syncFolder(this.folder)
    this.syncedTitle = title
  }
}

/** A storage in a folder, which it creates. Processes on one machine can share it safely. */
export function fileStorage(folder: string | URL): JournalStorage {
  const isUrl = typeof folder === 'object' && folder?.protocol === 'file:'
  const path = isUrl ? fileURLToPath(folder) : folder
  if (typeof path !== 'string' || path === '') refuse('folder', 'a path or a file URL', folder)
  return new FileStorage(resolve(path))
}
