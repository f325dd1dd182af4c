import { redo, undo } from 'perdure/redux'
import { useDispatch, useSelector } from 'react-redux'
import type { State } from './store.js'

export function UndoButtons() {
  const dispatch = useDispatch()
  const history = useSelector((state: State) => state.issues)
  return (
    <nav>
      <button disabled={!history.canUndo} onClick={() => dispatch(undo())}>
        Undo
      </button>
      <button disabled={!history.canRedo} onClick={() => dispatch(redo())}>
        Redo
      </button>
    </nav>
  )
}
