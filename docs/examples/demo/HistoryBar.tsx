import { jump, redo, undo } from 'perdure/redux'
import { useEffect, type CSSProperties } from 'react'
import { formatWhole } from './format.js'
import { selectList } from './selectors.js'
import {
  cityEdited,
  reset,
  revertShownStep,
  timed,
  useAppDispatch,
  useAppSelector,
  type State,
  type Store,
} from './store.js'

const RANDOM_EDITS = 100
const MODIFIER = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl'

/** Grows or shrinks cities of the current list, mostly those near its top. Each is an undo step. */
function editAtRandom(dispatch: Store['dispatch'], getState: () => State) {
  for (let i = 0; i < RANDOM_EDITS; i++) {
    const list = selectList(getState())
    if (list.size === 0) return
    const { city } = list.at(Math.floor(list.size ** (Math.random() ** 0.5)) - 1)!
    const change = Math.round(city.population * (Math.random() * 0.2 - 0.08)) || 1
    dispatch(timed(cityEdited({ city, changes: { population: city.population + change } })))
  }
}

function useUndoKeys() {
  const dispatch = useAppDispatch()
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      const key = event.key.toLowerCase()
      if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return
      // A text field has an undo of its own.
      if (event.target instanceof HTMLInputElement && event.target.type !== 'range') return
      event.preventDefault()
      dispatch(timed(key === 'y' || event.shiftKey ? redo() : undo()))
    }
    addEventListener('keydown', onKeyDown)
    return () => removeEventListener('keydown', onKeyDown)
  }, [dispatch])
}

export function HistoryBar() {
  const dispatch = useAppDispatch()
  const history = useAppSelector((state) => state.cities)
  const step = history.past.size
  const steps = step + history.future.size
  useUndoKeys()
  return (
    <section className="panel history" aria-label="Undo history">
      <button disabled={!history.canUndo} onClick={() => dispatch(timed(undo()))}>
        Undo <kbd>{MODIFIER} Z</kbd>
      </button>
      <button disabled={!history.canRedo} onClick={() => dispatch(timed(redo()))}>
        Redo <kbd>{MODIFIER} ⇧ Z</kbd>
      </button>
      <input
        type="range"
        aria-label="Step in the history"
        max={steps}
        value={step}
        disabled={steps === 0}
        style={{ '--filled': `${steps && (100 * step) / steps}%` } as CSSProperties}
        onChange={(event) => dispatch(timed(jump(event.target.valueAsNumber - step)))}
      />
      <output data-testid="step">
        Step <b>{formatWhole(step)}</b> of {formatWhole(steps)}
      </output>
      <button
        disabled={step === 0}
        title="Takes back this one step, and keeps all those after it"
        onClick={() => dispatch(revertShownStep)}
      >
        Revert this step
      </button>
      <button title="Restores every city, and clears the history" onClick={() => dispatch(reset)}>
        Reset
      </button>
      <button className="primary" onClick={() => dispatch(editAtRandom)}>
        Make {RANDOM_EDITS} random edits
      </button>
    </section>
  )
}
