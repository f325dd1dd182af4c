import { demand } from '../../core/invariant.js'
import type { HeapState } from './heap.js'
import { RUN_LENGTH, type Round } from './tournament.js'

export function checkHeap({ root, rules: { compare }, size }: HeapState): void {
  const countRun = (run: readonly unknown[]): number => {
    demand(run.length <= RUN_LENGTH, 'a run is too long')
    demand(
      run.every((value, i) => i === 0 || compare(run[i - 1], value) <= 0),
      'a run is out of order',
    )
    return run.length
  }
  const count = ({ least, height, leftWins, left, right, run }: Round): number => {
    if (run) {
      demand(run.length > 0 && Object.is(least, run[0]) && height === 0, 'a leaf is mislabelled')
      return countRun(run)
    }
    demand(left && right && Math.abs(left.height - right.height) < 2, 'a match is out of balance')
    demand(height === Math.max(left.height, right.height) + 1, 'a height is wrong')
    demand(leftWins === compare(left.least, right.least) <= 0, 'a match has the wrong winner')
    demand(Object.is(least, (leftWins ? left : right).least), 'a match has the wrong least element')
    return count(left) + count(right)
  }
  const { older, recent, recentWins } = root
  const total = (older ? count(older) : 0) + countRun(recent)
  demand(total === size && total === root.size, `the size is ${size}, but ${total} are queued`)
  demand(
    recentWins === (recent.length > 0 && (!older || compare(older.least, recent[0]) > 0)),
    'the final has the wrong winner',
  )
}
