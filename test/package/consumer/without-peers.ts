// A user's program that needs none of the optional peers.
import { HashMap, SortedMap, Table, UndoHistory } from 'perdure'
import { parse, stringify } from 'perdure/codec'
import { height } from 'perdure/inspect'
import { memoryTransport } from 'perdure/queue'
import { checkInvariants } from 'perdure/testing'

const todos = Table.from([{ id: 1, done: false }], { id: (todo) => todo.id })
const history = UndoHistory.of(todos).push(todos.update(1, (todo) => ({ ...todo, done: true })))
checkInvariants(history.present)

const saved = parse(stringify(HashMap.of(['a', 1])))

console.log(history.present.get(1)?.done, history.undo().present.get(1)?.done)
console.log(String(saved), height(SortedMap.of([1, 1])), typeof memoryTransport().close)
