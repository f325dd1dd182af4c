// What the parts of an entry mean, as docs/format.md specifies. Stored journals depend on
// every name and number here.

import type { JournalEntry } from '../core/journal-storage.js'
import { newerError } from './errors.js'

export const LAYOUT = 1
export const PART_LENGTH = 2 ** 18

/** What an entry says about its document. */
export interface Heading {
  readonly id: string
  /** The entry whose state this one changes. A snapshot has none. */
  readonly after: string | undefined
  /** The application's. */
  readonly version: number
}

/** An entry whose checksums hold. */
export interface JournalRecord extends Heading {
  /** A document of the codec. */
  readonly text: string
  /** The length of all the entry's parts. */
  readonly size: number
}

interface Header {
  readonly journal: number
  readonly after?: string
  readonly version: number
  readonly length: number
  readonly checksum: string
}

const FNV_OFFSET = 0x811c9dc5
const FNV_PRIME = 0x01000193
const CHECKSUM_LENGTH = 8

/** FNV-1a over UTF-16 code units. Each step can be reversed, so one wrong unit always shows. */
function addToSum(start: number, text: string): number {
  let sum = start | 0
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), FNV_PRIME)
  return sum
}

const toHex = (word: number): string => (word >>> 0).toString(16).padStart(CHECKSUM_LENGTH, '0')
const checksumOf = (texts: readonly string[]): string => toHex(texts.reduce(addToSum, FNV_OFFSET))

/** Sixteen random hexadecimal digits. React Native has no `crypto`. */
export function newId(): string {
  const words = globalThis.crypto?.getRandomValues?.(new Uint32Array(2))
  return Array.from(words ?? [Math.random() * 2 ** 32, Math.random() * 2 ** 32], toHex).join('')
}

const isHighSurrogate = (unit: number): boolean => unit >= 0xd800 && unit < 0xdc00

/** Makes an entry of a document that comes in pieces, at a cost that follows each piece. */
export class EntryWriter {
  private readonly parts: string[] = []
  private rest = ''
  private sum = FNV_OFFSET
  private length = 0

  add(piece: string): void {
    this.sum = addToSum(this.sum, piece)
    this.length += piece.length
    this.rest += piece
    while (this.rest.length > PART_LENGTH) {
      const splitsPair = isHighSurrogate(this.rest.charCodeAt(PART_LENGTH - 1))
      const end = splitsPair ? PART_LENGTH - 1 : PART_LENGTH
      this.parts.push(this.rest.slice(0, end))
      this.rest = this.rest.slice(end)
    }
  }

  finish({ id, after, version }: Heading): JournalEntry {
    const { length } = this
    const header: Header = { journal: LAYOUT, after, version, length, checksum: toHex(this.sum) }
    const json = JSON.stringify(header)
    return { id, parts: [`${checksumOf([id, json])} ${json}`, ...this.parts, this.rest] }
  }
}

export function sizeOf({ parts }: JournalEntry): number {
  return parts.reduce((size, part) => size + part.length, 0)
}

/** Nothing, where the header's checksum fails. A newer layout throws. */
function headerOf({ id, parts: [first = ''] }: JournalEntry): Header | undefined {
  const json = first.slice(CHECKSUM_LENGTH + 1)
  if (!first.startsWith(`${checksumOf([id, json])} {`)) return undefined
  const header: Header = JSON.parse(json)
  if (header.journal > LAYOUT) throw newerError('The journal has layout', header.journal, LAYOUT)
  return header
}

/** As much of an entry as its checksums vouch for. */
export type Inspection =
  | { readonly condition: 'whole'; readonly heading: Heading; readonly record: JournalRecord }
  /** An `overlong` entry ran into the next one, which a write that was cut short cannot cause. */
  | { readonly condition: 'torn' | 'overlong'; readonly heading: Heading }
  | { readonly condition: 'headless'; readonly heading?: undefined }

export function inspect(entry: JournalEntry): Inspection {
  const header = headerOf(entry)
  if (!header) return { condition: 'headless' }
  const heading = { id: entry.id, after: header.after, version: header.version }
  const body = entry.parts.slice(1)
  const text = body.join('')
  if (text.length > header.length) return { condition: 'overlong', heading }
  const isWhole = text.length === header.length && checksumOf(body) === header.checksum
  if (!isWhole) return { condition: 'torn', heading }
  return { condition: 'whole', heading, record: { ...heading, text, size: sizeOf(entry) } }
}
