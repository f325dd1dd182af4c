// Changes to anything that is a list: `[index, removed, [inserted...]]`, ascending, with indices
// in the older list.

import { diffElements, type Splice } from '../nodes/rrb/align.js'
import { isObject, type Fields, type Json } from './format.js'
import type { Reader, ReadItem } from './reader.js'
import type { Writer } from './writer.js'

export type Splices = readonly Splice<unknown>[]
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
    const length = run.reduce((sum, { removed }) => sum + removed, 0)
    const before = Array.from({ length }, (_, i) => elementAt(index + i))
    return shifted(
      diffElements(
        before,
        run.flatMap(({ inserted }) => inserted),
        index,
      ),
      -1,
    )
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

/** An element that takes another's place is written as changes to it. */
export function writeSplices(
  older: object,
  splices: Splices,
  elementAt: ElementAt,
  writer: Writer,
): Json {
  if (writer.hasBase) locateMoved(older, splices, elementAt, writer)
  const inNewer = shifted(splices, 1)
  return splices.map(({ index, removed, inserted }, s) => [
    index,
    removed,
    Array.from(inserted, (element, i) => {
      const replaces = i < removed && isObject(element)
      const old = replaces ? writer.locate(elementAt(index + i), older, index + i) : undefined
      return writer.at(inNewer[s].index + i, element, old)
    }),
  ])
}

export interface SplicedList {
  readonly size: number
  /** Given, what is removed stops counting towards the expanded size. */
  readonly elementAt?: ElementAt
  readonly readElement?: ReadItem<unknown>
}

export function readSplices(
  node: Fields,
  field: string,
  list: SplicedList,
  reader: Reader,
): Splices {
  const { size, elementAt, readElement } = list
  let least = 0
  return reader.tuples(node, field, 3, (splice) => {
    const index = reader.count(splice, 0, least, size)
    const removed = reader.count(splice, 1, 0, size - index)
    least = index + removed
    for (let i = index; elementAt && i < least; i++) reader.budget.drop(elementAt(i))
    return { index, removed, inserted: reader.list(splice, 2, readElement) }
  })
}

export function spliceArray(
  older: readonly unknown[],
  splices: Splices,
  reader: Reader,
): unknown[] {
  reader.budget.spend(older.length)
  const newer: unknown[] = []
  let next = 0
  for (const { index, removed, inserted } of splices) {
    while (next < index) newer.push(older[next++])
    for (const element of inserted) newer.push(element)
    next += removed
  }
  while (next < older.length) newer.push(older[next++])
  return newer
}
