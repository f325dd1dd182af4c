import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { createTableAdapter } from 'perdure/redux'

export type Status = 'todo' | 'doing' | 'done'
export type Issue = { id: string; title: string; points: number; status: Status }

export const adapter = createTableAdapter({
  indexes: { status: (issue: Issue) => issue.status },
})

export const issues = createSlice({
  name: 'issues',
  initialState: adapter.getInitialState(undefined, [
    { id: 'a', title: 'Sketch the board', points: 2, status: 'done' },
    { id: 'b', title: 'Drag cards', points: 5, status: 'todo' },
    { id: 'c', title: 'Add undo', points: 3, status: 'todo' },
  ]),
  reducers: {
    added: adapter.addOne,
    droppedOnColumn(state, action: PayloadAction<{ id: string; status: Status }>) {
      const { id, status } = action.payload
      const last = state.table.by('status').range({ eq: status }).at(-1)
      adapter.updateOne(state, { id, changes: { status } })
      if (last) adapter.moveOne(state, { id, after: last.id })
    },
    droppedOnCard(state, action: PayloadAction<{ id: string; target: Issue }>) {
      const { id, target } = action.payload
      const column = state.table.by('status').range({ eq: target.status })
      const from = column.indexOf(id) // -1 if the card comes from another column
      const goesDown = from >= 0 && from < column.indexOf(target.id)
      adapter.updateOne(state, { id, changes: { status: target.status } })
      adapter.moveOne(state, goesDown ? { id, after: target.id } : { id, before: target.id })
    },
  },
})
