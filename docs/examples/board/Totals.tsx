import { count, from, sum } from 'perdure/query'
import { useSelector } from 'react-redux'
import type { Status } from './issues.js'
import { selectTable, type State } from './store.js'

const selectTotals = from(selectTable).groupBy((issue) => issue.status, {
  issues: count(),
  points: sum((issue) => issue.points),
})

export function Totals({ status }: { status: Status }) {
  const totals = useSelector((state: State) => selectTotals(state).get(status))
  return <p>{totals ? `Issues: ${totals.issues}, points: ${totals.points}` : 'Empty'}</p>
}
