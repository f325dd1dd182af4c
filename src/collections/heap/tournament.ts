// A priority queue as a tournament. Elements lie left to right in order of arrival, in short sorted
// runs under an AVL tree, and each match remembers its winner. The left side wins ties, so the queue
// is stable with no arrival counter, and merging two queues is joining two trees.

import type { Comparator } from '../../core/order.js'

type Compare = Comparator<unknown>

export const RUN_LENGTH = 32

/** A leaf, which has a `run` and no children, or a match between two subtrees. */
export interface Round {
  readonly least: unknown
  readonly height: number
  readonly leftWins: boolean
  readonly left: Round | null
  readonly right: Round | null
  readonly run: readonly unknown[] | null
}

export interface Tournament {
  readonly size: number
  readonly older: Round | null
  /** The latest arrivals, sorted. They stay out of the tree until they fill a run. */
  readonly recent: readonly unknown[]
  readonly recentWins: boolean
}

export const EMPTY: Tournament = { size: 0, older: null, recent: [], recentWins: false }

function tournament(
  size: number,
  older: Round | null,
  recent: readonly unknown[],
  compare: Compare,
): Tournament {
  const recentWins = recent.length > 0 && (older === null || compare(older.least, recent[0]) > 0)
  return { size, older, recent, recentWins }
}

function leaf(run: readonly unknown[]): Round | null {
  if (run.length === 0) return null
  return { least: run[0], height: 0, leftWins: false, left: null, right: null, run }
}

function match(left: Round, right: Round, compare: Compare): Round {
  const leftWins = compare(left.least, right.least) <= 0
  const height = Math.max(left.height, right.height) + 1
  return { least: leftWins ? left.least : right.least, height, leftWins, left, right, run: null }
}

/** A match between subtrees whose heights differ by two at most. */
function balanced(left: Round, right: Round, compare: Compare): Round {
  if (right.height > left.height + 1) return rotatedLeft(left, right.left!, right.right!, compare)
  if (left.height > right.height + 1) return rotatedRight(left.left!, left.right!, right, compare)
  return match(left, right, compare)
}

/** A match of three subtrees, of which the last two were too tall together. */
function rotatedLeft(a: Round, b: Round, c: Round, compare: Compare): Round {
  if (b.height <= c.height) return match(match(a, b, compare), c, compare)
  return match(match(a, b.left!, compare), match(b.right!, c, compare), compare)
}

/** A match of three subtrees, of which the first two were too tall together. */
function rotatedRight(a: Round, b: Round, c: Round, compare: Compare): Round {
  if (b.height <= a.height) return match(a, match(b, c, compare), compare)
  return match(match(a, b.left!, compare), match(b.right!, c, compare), compare)
}

function join(left: Round | null, right: Round | null, compare: Compare): Round | null {
  if (left === null || right === null) return left ?? right
  const lean = right.height - left.height
  if (lean < -1) return balanced(left.left!, join(left.right, right, compare)!, compare)
  if (lean > 1) return balanced(join(left, right.left, compare)!, right.right!, compare)
  return match(left, right, compare)
}

function withoutWinner(round: Round, compare: Compare): Round | null {
  if (round.run !== null) return leaf(round.run.slice(1))
  const left = round.leftWins ? withoutWinner(round.left!, compare) : round.left
  const right = round.leftWins ? round.right : withoutWinner(round.right!, compare)
  return left === null || right === null ? (left ?? right) : balanced(left, right, compare)
}

/** Puts a value into a sorted run, after its equals. */
function insertInto(run: unknown[], length: number, value: unknown, compare: Compare): void {
  let low = 0
  for (let high = length; low < high;) {
    const middle = (low + high) >> 1
    if (compare(run[middle], value) > 0) high = middle
    else low = middle + 1
  }
  for (let i = length; i > low; i--) run[i] = run[i - 1]
  run[low] = value
}

export function peek({ older, recent, recentWins }: Tournament): unknown {
  return recentWins ? recent[0] : older?.least
}

export function push(queue: Tournament, value: unknown, compare: Compare): Tournament {
  const { size, older, recent } = queue
  if (recent.length === RUN_LENGTH) {
    return tournament(size + 1, join(older, leaf(recent), compare), [value], compare)
  }
  const run = new Array<unknown>(recent.length + 1)
  for (let i = 0; i < recent.length; i++) run[i] = recent[i]
  insertInto(run, recent.length, value, compare)
  return tournament(size + 1, older, run, compare)
}

export function pop(queue: Tournament, compare: Compare): Tournament {
  const { size, older, recent } = queue
  if (size <= 1) return size === 0 ? queue : EMPTY
  return queue.recentWins
    ? tournament(size - 1, older, recent.slice(1), compare)
    : tournament(size - 1, withoutWinner(older!, compare), recent, compare)
}

/** All of `first`, as if all of `second` had arrived after it. */
export function merge(first: Tournament, second: Tournament, compare: Compare): Tournament {
  if (first.size === 0 || second.size === 0) return second.size === 0 ? first : second
  if (second.size === 1) return push(first, peek(second), compare)
  const older = join(join(first.older, leaf(first.recent), compare), second.older, compare)
  return tournament(first.size + second.size, older, second.recent, compare)
}

/** A tournament of values in order of arrival. O(n). */
export function build(values: readonly unknown[], compare: Compare): Tournament {
  const roundOf = (firstRun: number, endRun: number): Round => {
    const middle = (firstRun + endRun) >> 1
    if (middle > firstRun) return match(roundOf(firstRun, middle), roundOf(middle, endRun), compare)
    const run = values.slice(firstRun * RUN_LENGTH, endRun * RUN_LENGTH)
    for (let i = 1; i < run.length; i++) insertInto(run, i, run[i], compare)
    return leaf(run)!
  }
  if (values.length === 0) return EMPTY
  return tournament(values.length, roundOf(0, Math.ceil(values.length / RUN_LENGTH)), [], compare)
}
