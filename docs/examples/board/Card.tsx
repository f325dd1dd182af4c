import { useDispatch } from 'react-redux'
import { dropTarget, ISSUE_ID } from './drop.js'
import { issues, type Issue } from './issues.js'

export function Card({ issue }: { issue: Issue }) {
  const dispatch = useDispatch()
  return (
    <article
      draggable
      onDragStart={(event) => event.dataTransfer.setData(ISSUE_ID, issue.id)}
      {...dropTarget((id) => dispatch(issues.actions.droppedOnCard({ id, target: issue })))}
    >
      {issue.title} ({issue.points})
    </article>
  )
}
