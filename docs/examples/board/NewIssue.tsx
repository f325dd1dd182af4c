import { nanoid } from '@reduxjs/toolkit'
import { useDispatch } from 'react-redux'
import { issues } from './issues.js'

export function NewIssue() {
  const dispatch = useDispatch()
  function add(form: FormData) {
    const title = String(form.get('title'))
    const points = Number(form.get('points'))
    dispatch(issues.actions.added({ id: nanoid(), title, points, status: 'todo' }))
  }
  return (
    <form action={add}>
      <input name="title" aria-label="Title" required />
      <input name="points" aria-label="Points" type="number" min={0} defaultValue={1} />
      <button>Add</button>
    </form>
  )
}
