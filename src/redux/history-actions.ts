/** The action types that `undoable` answers, under the names of the options that change them. */
export const ACTION_TYPES = {
  undoType: '@@redux-undo/UNDO',
  redoType: '@@redux-undo/REDO',
  jumpType: '@@redux-undo/JUMP',
  jumpToPastType: '@@redux-undo/JUMP_TO_PAST',
  jumpToFutureType: '@@redux-undo/JUMP_TO_FUTURE',
  clearHistoryType: '@@redux-undo/CLEAR_HISTORY',
  checkoutType: '@@perdure/CHECKOUT',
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
