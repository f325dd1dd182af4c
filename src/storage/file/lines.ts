// The file `journal`: a first line that names it, then a line for each entry.

import type { FileHandle } from 'node:fs/promises'
import type { JournalEntry } from '../../core/journal-storage.js'
import { newerError, StorageError } from '../errors.js'
import { LAYOUT, newId } from '../record.js'

const NEWLINE = 0x0a
const TAB = 0x09
const ID_LENGTH = 16
const LONGEST_TITLE = 64

/** Where the entries of a file are. It only grows, until another file takes that one's place. */
export interface LineIndex {
  /** The first line. Its random id tells one file from the next. */
  readonly title: string
  readonly lines: { readonly id: string; readonly start: number }[]
  /** Just past the last line break. What follows is a write that was cut short. */
  end: number
}

export function newTitle(): string {
  return `perdure journal ${LAYOUT} ${newId()}\n`
}

/** One call may read fewer bytes than it was asked for. */
export async function readBytes(file: FileHandle, start: number, end: number): Promise<Buffer> {
  const bytes = Buffer.allocUnsafe(end - start)
  let filled = 0
  while (filled < bytes.length) {
    const { bytesRead } = await file.read(bytes, filled, bytes.length - filled, start + filled)
    if (bytesRead === 0) break
    filled += bytesRead
  }
  return bytes.subarray(0, filled)
}

/** One call may write fewer bytes than it was given, as when the disk fills. */
export async function writeBytes(file: FileHandle, bytes: Buffer): Promise<void> {
  let written = 0
  while (written < bytes.length) written += (await file.write(bytes, written)).bytesWritten
}

/** A small entry is one write. A large one is a write for each part, so no step takes long. */
export async function writeLine(file: FileHandle, { id, parts }: JournalEntry): Promise<void> {
  let text = id
  for (const part of parts) {
    text += `\t${part}`
    if (text.length < 2 ** 16) continue
    await writeBytes(file, Buffer.from(text))
    text = ''
  }
  await writeBytes(file, Buffer.from(`${text}\n`))
}

function split(bytes: Buffer, separator: number): Buffer[] {
  const pieces: Buffer[] = []
  let start = 0
  for (let end = bytes.indexOf(separator); end >= 0; end = bytes.indexOf(separator, start)) {
    pieces.push(bytes.subarray(start, end))
    start = end + 1
  }
  return [...pieces, bytes.subarray(start)]
}

const wholeLines = (bytes: Buffer): Buffer[] => split(bytes, NEWLINE).slice(0, -1)
const idOf = (line: Buffer): string => line.toString('latin1', 0, ID_LENGTH)

export function entriesOf(bytes: Buffer): JournalEntry[] {
  return wholeLines(bytes).map((line) => ({
    id: idOf(line),
    parts: split(line, TAB).slice(1).map(String),
  }))
}

function damaged(path: string, reason: string): StorageError {
  return new StorageError('STORAGE_DAMAGED', `${path} ${reason}, so nothing can be read`)
}

async function readTitle(file: FileHandle, path: string): Promise<string> {
  const start = (await readBytes(file, 0, LONGEST_TITLE)).toString('latin1')
  const layout = Number(/^perdure journal (\d+)/.exec(start)?.[1])
  if (layout > LAYOUT) throw newerError(`${path} has layout`, layout, LAYOUT)
  const title = /^perdure journal 1 [\da-f]{16}\n/.exec(start)?.[0]
  if (title === undefined) throw damaged(path, 'does not start as a journal does')
  return title
}

/** A copy from a backup has the same title, and may have grown in another way since. */
async function stillHolds(file: FileHandle, index: LineIndex, size: number): Promise<boolean> {
  const last = index.lines.at(-1)
  if (!last || size < index.end) return false
  return idOf(await readBytes(file, last.start, last.start + ID_LENGTH)) === last.id
}

/** The index of a file of `size` bytes. It reads only what `known`, which it extends, lacks. */
export async function indexFile(
  file: FileHandle,
  { path, size }: { path: string; size: number },
  known: LineIndex | undefined,
): Promise<LineIndex> {
  const title = await readTitle(file, path)
  const isKnown = known?.title === title && (await stillHolds(file, known, size))
  const index: LineIndex = isKnown ? known : { title, lines: [], end: title.length }
  for (const line of wholeLines(await readBytes(file, index.end, size))) {
    index.lines.push({ id: idOf(line), start: index.end })
    index.end += line.length + 1
  }
  // A file gets its name only once its first entry is whole, so no crash explains this.
  if (index.lines.length === 0) throw damaged(path, 'is cut off in its first entry')
  return index
}

/** Where the lines start that follow the entry with that id, if there is one. */
export function offsetAfter({ lines, end }: LineIndex, id: string | undefined): number | undefined {
  let next = end
  for (let i = lines.length - 1; i >= 0; i--) {
    if (lines[i].id === id) return next
    next = lines[i].start
  }
  return undefined
}
