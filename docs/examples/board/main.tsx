import { indexedDbStorage } from 'perdure/storage'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { Board } from './Board.js'
import { NewIssue } from './NewIssue.js'
import { createStore } from './store.js'
import { UndoButtons } from './UndoButtons.js'

const store = await createStore(indexedDbStorage('board'))

createRoot(document.getElementById('root')!).render(
  <Provider store={store}>
    <NewIssue />
    <UndoButtons />
    <Board />
  </Provider>,
)
