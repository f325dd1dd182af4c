import { shallowEqual, useDispatch, useSelector } from 'react-redux'
import { Card } from './Card.js'
import { dropTarget } from './drop.js'
import { issues, type Status } from './issues.js'
import { selectTable, type State } from './store.js'
import { Totals } from './Totals.js'

export function Column({ status }: { status: Status }) {
  const selectCards = (state: State) => selectTable(state).by('status').getAll(status)
  const cards = useSelector(selectCards, shallowEqual)
  const dispatch = useDispatch()
  return (
    <section {...dropTarget((id) => dispatch(issues.actions.droppedOnColumn({ id, status })))}>
      <h2>{status}</h2>
      <Totals status={status} />
      {cards.map((issue) => (
        <Card key={issue.id} issue={issue} />
      ))}
    </section>
  )
}
