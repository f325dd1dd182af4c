/** The types of the actions that `undoable` answers, under redux-undo's names. */
export const ActionTypes = {
  UNDO: '@@redux-undo/UNDO',
  REDO: '@@redux-undo/REDO',
  JUMP: '@@redux-undo/JUMP',
  JUMP_TO_PAST: '@@redux-undo/JUMP_TO_PAST',
  JUMP_TO_FUTURE: '@@redux-undo/JUMP_TO_FUTURE',
  CLEAR_HISTORY: '@@redux-undo/CLEAR_HISTORY',
  CHECKOUT: '@@perdure/CHECKOUT',
} as const

/** The same types, under the names of the options that change them. */
export const ACTION_TYPES = {
  undoType: ActionTypes.UNDO,
  redoType: ActionTypes.REDO,
  jumpType: ActionTypes.JUMP,
  jumpToPastType: ActionTypes.JUMP_TO_PAST,
  jumpToFutureType: ActionTypes.JUMP_TO_FUTURE,
  clearHistoryType: ActionTypes.CLEAR_HISTORY,
  checkoutType: ActionTypes.CHECKOUT,
  initTypes: '@@redux-undo/INIT',
}

/** The action that goes back one step. */
export function undo(): { type: string } {
  return { type: ACTION_TYPES.undoType }
}

/** The action that goes forward one step. */
export function redo(): { type: string } {
  return { type: ACTION_TYPES.redoType }
}

/** The action that goes forward by `steps`, or back if negative. Past an end, it does nothing. */
export function jump(steps: number): { type: string; index: number } {
  return { type: ACTION_TYPES.jumpType, index: steps }
}

/** The action that goes back to `past.get(index)`. */
export function jumpToPast(index: number): { type: string; index: number } {
  return { type: ACTION_TYPES.jumpToPastType, index }
}

/** The action that goes forward to `future.get(index)`. */
export function jumpToFuture(index: number): { type: string; index: number } {
  return { type: ACTION_TYPES.jumpToFutureType, index }
}

/** The action that forgets every state but the present. */
export function clearHistory(): { type: string } {
  return { type: ACTION_TYPES.clearHistoryType }
}

/** The action that returns to one of the history's `branches()`. */
export function checkout(id: number): { type: string; id: number } {
  return { type: ACTION_TYPES.checkoutType, id }
}
