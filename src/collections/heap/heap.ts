import { checkIterable } from '../../core/checks.js'
import { BaseIterator } from '../../core/iterator.js'
import {
  checkedComparator,
  checkNaturalKey,
  compareNatural,
  type Comparator,
} from '../../core/order.js'
import { kindOf } from '../../core/protocol.js'
import { build, peek, pop, type Tournament } from './tournament.js'

export interface HeapRules {
  /** The comparator as the user gave it. */
  readonly order: Comparator<unknown>
  /** The same, checked. */
  readonly compare: Comparator<unknown>
  readonly natural: boolean
}

export interface HeapState {
  readonly root: Tournament
  readonly rules: HeapRules
  readonly size: number
}

export function createRules<T>(order: Comparator<T> = compareNatural): HeapRules {
  const given = order as Comparator<unknown>
  return { order: given, compare: checkedComparator(given), natural: order === compareNatural }
}

/** Refuses a value that the order cannot place. A first value meets no other, so it meets itself. */
export function checkValue(value: unknown, rules: HeapRules, size: number): void {
  if (!rules.natural) {
    if (size === 0) rules.compare(value, value)
  } else if (typeof value !== 'number' && typeof value !== 'string') {
    checkNaturalKey(value)
  }
}

function isHeap(value: unknown): value is HeapState {
  return kindOf(value) === 'PriorityQueue'
}

export class PopOrder<T> extends BaseIterator<T> {
  constructor(
    private rest: Tournament,
    private readonly compare: Comparator<unknown>,
  ) {
    super()
  }

  next(): IteratorResult<T, undefined> {
    const { rest } = this
    this.rest = pop(rest, this.compare)
    return { value: peek(rest), done: rest.size === 0 } as IteratorResult<T, undefined>
  }
}

/** The values as a tournament under `rules`. A queue in the same order is one already. */
export function adopt(values: Iterable<unknown>, rules: HeapRules): Tournament {
  if (isHeap(values) && values.rules.order === rules.order) return values.root
  const all = [...checkIterable('values', values)]
  for (let i = 0; i < all.length; i++) checkValue(all[i], rules, i)
  return build(all, rules.compare)
}
