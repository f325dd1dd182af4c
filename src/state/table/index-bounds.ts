// Where a key or a range of keys lies in an index. Many entries can have one key, so each search is
// for a probe: an entry that sorts just below or just above them all.

import { refuse } from '../../core/checks.js'
import { tagOf } from '../../core/built-ins.js'
import { hasPrefix } from '../../core/order.js'
import { spanOf } from '../../collections/sorted/positions.js'
import type { ScanOptions } from '../../collections/sorted/types.js'
import { asEntry, checkIndexKey, type Entry, type IndexRules } from './index-rules.js'

/** The positions from `start` up to `end`. */
export type Span = [start: number, end: number]

export interface IndexTree<Row> {
  readonly root: unknown
  readonly rules: IndexRules<Row>
  readonly size: number
}

const BELOW = -Infinity
const ABOVE = Infinity

function probe<Row>({ rules, size }: IndexTree<Row>, key: unknown, place: number): Entry {
  checkIndexKey(key, rules, size)
  return { key, place, row: undefined }
}

function rank<Row>(tree: IndexTree<Row>, key: unknown, place: number): number {
  const { root, rules } = tree
  return ~rules.engine.locate(root, probe(tree, key, place), rules)
}

/** The entries with a key, which may be `undefined`. */
export function spanOfKey<Row>(tree: IndexTree<Row>, key: unknown): Span {
  return [rank(tree, key, BELOW), rank(tree, key, ABOVE)]
}

function spanOfPrefix<Row>(tree: IndexTree<Row>, prefix: string | readonly unknown[]): Span {
  const { root, rules } = tree
  if (typeof prefix !== 'string' && !Array.isArray(prefix)) {
    refuse('prefix', 'a string or an array', prefix)
  }
  if (!rules.hasNaturalKeys) refuse('a prefix', 'used on keys in natural order only', prefix)
  const least = probe(tree, prefix, BELOW)
  // No key is the last with a prefix, so the search is for a place just after them all.
  const compare = (stored: unknown): number =>
    hasPrefix(asEntry(stored).key, prefix) ? -1 : rules.compare(stored, least)
  return [rank(tree, prefix, BELOW), ~rules.engine.locate(root, least, { ...rules, compare })]
}

/** The entries within all the bounds. */
export function spanWithin<Row>(tree: IndexTree<Row>, bounds?: ScanOptions<unknown>): Span {
  // `spanOf` refuses what is no object of bounds, and any bound that it does not know.
  if (bounds === undefined || tagOf(bounds) !== 'Object') return spanOf(tree, bounds)
  const { eq, prefix, ...ends } = bounds
  for (const name of ['gt', 'gte', 'lt', 'lte'] as const) {
    const side = name === 'gt' || name === 'lte' ? ABOVE : BELOW
    if (bounds[name] !== undefined) ends[name] = probe(tree, bounds[name], side)
  }
  let span = spanOf(tree, ends)
  if ('eq' in bounds) span = overlap(span, spanOfKey(tree, eq))
  if (prefix !== undefined) span = overlap(span, spanOfPrefix(tree, prefix))
  return span
}

function overlap(a: Span, b: Span): Span {
  const start = Math.max(a[0], b[0])
  return [start, Math.max(start, Math.min(a[1], b[1]))]
}
