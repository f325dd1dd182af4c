import { checkFunction } from '../core/checks.js'
import type { JournalEntry, JournalStorage } from '../core/journal-storage.js'

/** One rule of the storage interface. `run` rejects if the storage breaks it. */
export interface StorageCheck {
  readonly name: string
  readonly run: () => Promise<void>
}

/** Gives a storage. All that one such function gives keep their entries in the same place. */
type Connect = () => JournalStorage

const LONGEST_PART = 2 ** 18
const WATCH_TIMEOUT_MS = 10_000

const idOf = (number: number): string => number.toString(16).padStart(16, '0')

function entry(number: number, parts = [`part of ${number}`]): JournalEntry {
  return { id: idOf(number), parts }
}

function expectSame(what: string, actual: unknown, expected: unknown): void {
  const [got, wanted] = [actual, expected].map((value) => String(JSON.stringify(value)))
  if (got === wanted) return
  throw new Error(`${what} should be ${wanted.slice(0, 200)}, and is ${got.slice(0, 200)}`)
}

async function expectRead(
  storage: JournalStorage,
  after: string | undefined,
  expected: readonly JournalEntry[],
): Promise<void> {
  const entries = (await storage.read(after)).map(({ id, parts }) => ({ id, parts }))
  expectSame(`read(${after})`, entries, expected)
}

async function expectAppend(
  storage: JournalStorage,
  added: JournalEntry,
  after: string | undefined,
  expected: boolean,
): Promise<void> {
  expectSame(`append(${added.id}, ${after})`, await storage.append(added, after), expected)
}

/** Appends the entries with those numbers to an empty storage. */
async function fill(storage: JournalStorage, numbers: number[]): Promise<JournalEntry[]> {
  const entries = numbers.map((number) => entry(number))
  for (const [i, added] of entries.entries()) {
    await expectAppend(storage, added, entries[i - 1]?.id, true)
  }
  return entries
}

const RULES: Record<string, (one: JournalStorage, other: JournalStorage) => Promise<void>> = {
  async 'starts empty'(one) {
    await expectRead(one, undefined, [])
    await expectRead(one, idOf(1), [])
  },

  async 'reads entries in the order of appending, whatever their ids'(one, other) {
    const entries = await fill(one, [7, 12, 3, 11, 1, 9, 2, 10, 5, 8, 4, 6])
    await expectRead(other, undefined, entries)
  },

  async 'reads what follows an id, and everything for an unknown id'(one) {
    const entries = await fill(one, [3, 1, 2])
    await expectRead(one, idOf(3), entries.slice(1))
    await expectRead(one, idOf(2), [])
    await expectRead(one, idOf(4), entries)
  },

  async 'keeps every part as it is'(one, other) {
    const texts = ['', ' é 😀 \u2028 "\' \\n %s ', 'null', '\ufeff', '€'.repeat(LONGEST_PART)]
    const first = entry(1, [...texts, ...Array.from({ length: 12 }, (_, i) => String(i)), ''])
    await expectAppend(one, first, undefined, true)
    await expectRead(other, undefined, [first])
  },

  async 'appends only after the last entry'(one, other) {
    await expectAppend(one, entry(1), idOf(9), false)
    const entries = await fill(one, [1, 2])
    for (const after of [undefined, idOf(1), idOf(9)]) {
      await expectAppend(other, entry(3), after, false)
    }
    await expectAppend(other, entry(4), idOf(2), true)
    await expectAppend(one, entry(5), idOf(2), false)
    await expectRead(one, undefined, [...entries, entry(4)])
  },

  async 'lets one of several appends at the same moment through'(one, other) {
    const winners: JournalEntry[] = []
    for (const round of [10, 20, 30]) {
      const rivals = [1, 2, 3, 4].map((number) => entry(round + number))
      const after = winners.at(-1)?.id
      const results = await Promise.all(
        rivals.map((rival, i) => [one, other][i % 2].append(rival, after)),
      )
      expectSame('the number of appends that succeed', results.filter(Boolean).length, 1)
      winners.push(rivals[results.indexOf(true)])
    }
    await expectRead(one, undefined, winners)
  },

  async 'replaces an entry and all before it, and keeps those after it'(one, other) {
    const entries = await fill(one, [1, 2, 3, 4])
    for (const parts of [['a', 'b', 'c'], ['d', 'e'], ['f']]) {
      await other.replace(entry(2, parts))
      await expectRead(one, undefined, [entry(2, parts), ...entries.slice(2)])
      await expectRead(one, idOf(1), [entry(2, parts), ...entries.slice(2)])
      await expectRead(one, idOf(2), entries.slice(2))
    }
  },

  async 'appends after a last entry that was replaced'(one, other) {
    await fill(one, [1, 2])
    await other.replace(entry(2, ['whole']))
    await expectAppend(one, entry(3), idOf(2), true)
    await expectRead(other, undefined, [entry(2, ['whole']), entry(3)])
  },

  async 'replaces nothing for an unknown id'(one) {
    await one.replace(entry(1))
    await expectRead(one, undefined, [])
    await fill(one, [1, 2])
    await one.replace(entry(2, ['whole']))
    await one.replace(entry(1, ['late']))
    await expectRead(one, undefined, [entry(2, ['whole'])])
  },

  async 'loses no append that comes during a replacement'(one, other) {
    await fill(one, [1, 2])
    const replaced = one.replace(entry(2, ['whole']))
    await Promise.all([replaced, expectAppend(other, entry(3), idOf(2), true)])
    await expectRead(one, undefined, [entry(2, ['whole']), entry(3)])
  },

  async 'works again after it was closed'(one) {
    const entries = await fill(one, [1])
    await one.close?.()
    await expectRead(one, undefined, entries)
  },

  async "tells of another writer's append, if it can watch"(one, other) {
    if (!one.watch) return
    await fill(one, [1])
    let stop: (() => void) | undefined
    let timer: ReturnType<typeof setTimeout> | undefined
    const heard = new Promise<void>((resolve, reject) => {
      timer = setTimeout(reject, WATCH_TIMEOUT_MS, new Error('the listener was not called'))
      stop = one.watch?.(resolve)
    })
    try {
      await Promise.all([heard, expectAppend(other, entry(2), idOf(1), true)])
    } finally {
      clearTimeout(timer)
      stop?.()
    }
  },
}

/**
 * The checks that a `JournalStorage` must pass, for any test runner. Each check calls `newPlace`
 * once. That makes an empty place, and gives a function that connects to it.
 *
 * ```ts
 * for (const { name, run } of storageContract(newPlace)) test(name, run)
 * ```
 */
export function storageContract(newPlace: () => Connect | Promise<Connect>): StorageCheck[] {
  checkFunction('newPlace', newPlace)
  return Object.entries(RULES).map(([name, rule]) => ({
    name,
    async run() {
      const connect = checkFunction("newPlace's result", await newPlace())
      const [one, other] = [connect(), connect()]
      try {
        await rule(one, other)
      } finally {
        await one.close?.()
        await other.close?.()
      }
    },
  }))
}
