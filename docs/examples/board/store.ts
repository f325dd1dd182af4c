import { combineReducers, configureStore } from '@reduxjs/toolkit'
import { journalEnhancer, middlewareOptions, undoable } from 'perdure/redux'
import { openJournal, type JournalStorage } from 'perdure/storage'
import { adapter, issues } from './issues.js'

const issuesReducer = undoable(issues.reducer, { limit: 100 })
const reducer = combineReducers({ issues: issuesReducer })

export type State = ReturnType<typeof reducer>
export const selectTable = (state: State) => state.issues.present.table

export async function createStore(storage: JournalStorage) {
  const journal = await openJournal({
    storage,
    initial: () => ({ issues: issuesReducer.getInitialState() }),
    named: { issues: adapter },
    freeze: true,
  })
  return configureStore({
    reducer,
    middleware: (defaults) => defaults(middlewareOptions),
    enhancers: (defaults) => defaults().concat(journalEnhancer(journal)),
  })
}
