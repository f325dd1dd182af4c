// Exports a session and imports it again, with the DevTools' own code.
import { getSeralizeParameter, importState, stringify } from '@redux-devtools/utils'
import { UndoHistory, Vector } from 'perdure'
import { devToolsSerialize } from 'perdure/redux'

const config = { serialize: devToolsSerialize() }
const committedState = { list: UndoHistory.of(Vector.of(1)).push(Vector.of(1, 2)) }
const exported = stringify({ committedState }, getSeralizeParameter(config))
const { list } = importState(exported, config).nextLiftedState.committedState

console.log(String(list.present), String(list.undo().present))
