import { sliceBound } from '../../core/checks.js'
import { BaseIterator, Yield } from '../../core/iterator.js'
import { NONE } from '../../core/protocol.js'
import type { HashMap } from '../../collections/hashed/index.js'
import { scanSpan } from '../../collections/sorted/positions.js'
import type { SortedState } from '../../collections/sorted/rules.js'
import type { BNode } from '../../nodes/btree/node.js'
import type { IndexView } from './index-view.js'
import { engine, rowRules, type TableRules } from './rules.js'

/**
 * One version of a table. Each row has a place: a positive number that grows in insertion order,
 * and stays with the row through updates. An update therefore leaves `places` alone.
 */
export interface Contents {
  /** From ids to places. */
  readonly places: HashMap<unknown, number>
  /** From places to rows. */
  readonly rows: BNode
  /** A whole number above every place. */
  readonly nextPlace: number
  /** In the order of the definition. */
  readonly indexes: readonly IndexView[]
}

/** What a table or its builder holds. */
export interface TableState {
  readonly root: Contents
  readonly rules: TableRules
  readonly size: number
}

/** The row in a place, or `NONE`. */
export function rowAt(rows: BNode, place: number | undefined): unknown {
  return place === undefined ? NONE : engine.get(rows, place, NONE, rowRules)
}

/** The tree of rows, in the form that the reads by position take. */
export function rowTree({ rows }: Pick<Contents, 'rows'>): SortedState {
  return { root: rows, rules: rowRules, size: engine.size(rows) }
}

export function scanRows(contents: Contents, yields = Yield.Values): IterableIterator<unknown> {
  return scanSpan(rowTree(contents), 0, contents.places.size, false, yields)
}

/** Checks the ends of a `slice`, and places them in `0..size`. */
export function sliceSpan(size: number, start = 0, end = size): [start: number, end: number] {
  return [sliceBound('start', start, size), sliceBound('end', end, size)]
}

export class MappedIterator<From, To> extends BaseIterator<To> {
  constructor(
    private readonly source: Iterator<From>,
    private readonly convert: (element: From) => To,
  ) {
    super()
  }

  next(): IteratorResult<To, undefined> {
    const { convert } = this
    const { value, done } = this.source.next()
    return { value: done ? undefined : convert(value), done } as IteratorResult<To, undefined>
  }
}
