// Changes to anything that is a list: `[index, removed, [inserted...]]`, ascending, with indices
// in the older list.

import { diffElements, type Splice } from '../nodes/rrb/align.js'
import type { Reader, ReadItem, Writer } from './form.js'
import { isObject, type Fields, type Json } from './format.js'
import { isBetterWhole, isMost } from './rewrites.js'

export type Splices<T = unknown> = readonly Splice<T>[]
type ElementAt = (index: number) => unknown

/** A sequence's own splices count each index after the splices before it. `sign` -1 undoes that. */
export function shifted(splices: Splices, sign: 1 | -1): Splices {
  let growth = 0
  return splices.map(({ index, removed, inserted }) => {
    const moved = { index: index + sign * growth, removed, inserted }
    growth += inserted.length - removed
    return moved
  })
}

export function arraySplices(older: readonly unknown[], newer: readonly unknown[]): Splices {
  return shifted(diffElements(older, newer, 0), -1)
}

/**
 * Joins splices that touch, and drops what they remove only to insert again. A rope reports that for
 * the elements that passed between a buffer and its tree.
 */
export function tightened(splices: Splices, elementAt: ElementAt): Splices {
  const runs: Splice<unknown>[][] = []
  for (const splice of splices) {
    const last = runs.at(-1)?.at(-1)
    if (last && last.index + last.removed === splice.index) runs.at(-1)!.push(splice)
    else runs.push([splice])
  }
  return runs.flatMap((run) => {
    if (run.length === 1) return run
    const { index } = run[0]
    const before = Array.from({ length: removedBy(run) }, (_, i) => elementAt(index + i))
    const after = run.flatMap(({ inserted }) => inserted)
    return shifted(diffElements(before, after, index), -1)
  })
}

/** Lets the elements of a base that only move be referred to, rather than written again. */
function locateMoved(older: object, splices: Splices, elementAt: ElementAt, writer: Writer): void {
  const arriving = new Set<unknown>(splices.flatMap(({ inserted }) => inserted.filter(isObject)))
  if (arriving.size === 0) return
  for (const { index, removed } of splices) {
    for (let i = index; i < index + removed; i++) {
      if (arriving.has(elementAt(i))) writer.locate(elementAt(i), older, i)
    }
  }
}

/** The list that splices apply to. */
export interface OlderList {
  readonly size: number
  readonly elementAt: ElementAt
}

/** An element that takes another's place is written as changes to it. */
export function writeSplices(
  older: object,
  { size, elementAt }: OlderList,
  splices: Splices,
  writer: Writer,
): Json {
  if (writer.hasBase) locateMoved(older, splices, elementAt, writer)
  const inNewer = shifted(splices, 1)
  const isRewritten = writer.hasBase && isMost(removedBy(splices), size)
  const formerOf = (element: unknown, index: number): unknown => {
    if (!isObject(element)) return undefined
    const former = elementAt(index)
    if (isRewritten && isBetterWhole(element, former)) return undefined
    return writer.locate(former, older, index)
  }
  return writer.list(splices, ({ index, removed, inserted }, s) => [
    index,
    removed,
    writer.list(inserted, (element, i) => {
      const former = i < removed ? formerOf(element, index + i) : undefined
      return writer.at(inNewer[s].index + i, element, former)
    }),
  ])
}

export function removedBy(splices: Splices): number {
  return splices.reduce((sum, { removed }) => sum + removed, 0)
}

/** Where the list gives its elements, those that are removed stop counting towards the size. */
export function readSplicesOf<T>(
  node: Fields,
  field: string,
  { size, elementAt }: Pick<OlderList, 'size'> & Partial<OlderList>,
  reader: Reader,
  readElement: ReadItem<T>,
): Splices<T> {
  let least = 0
  return reader.tuples(node, field, 3, (splice) => {
    const index = reader.count(splice, 0, least, size)
    const removed = reader.count(splice, 1, 0, size - index)
    least = index + removed
    for (let i = index; elementAt && i < least; i++) reader.budget.drop(elementAt(i))
    return { index, removed, inserted: reader.list(splice, 2, readElement) }
  })
}

/** The field `splices`, whose elements are any values. */
export function readSplices(node: Fields, list: OlderList, reader: Reader): Splices {
  return readSplicesOf(node, 'splices', list, reader, reader.at)
}

export function spliceArray<T>(older: readonly T[], splices: Splices<T>): T[] {
  const newer: T[] = []
  let next = 0
  const keepUntil = (end: number): void => {
    for (; next < end; next++) newer.push(older[next])
  }
  for (const { index, removed, inserted } of splices) {
    keepUntil(index)
    for (const element of inserted) newer.push(element)
    next += removed
  }
  keepUntil(older.length)
  return newer
}
