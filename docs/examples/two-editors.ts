// Two editors change one board, while a server that knows only JSON sends them JSON Patches.
// Run it with `npm run -s build:js && npx tsx docs/examples/two-editors.ts`.

import jsonPatch from 'fast-json-patch'
import { Table, UndoHistory, Vector } from 'perdure'
import { applyJsonPatch, deleteIn, rebase, setIn, toJsonPatch } from 'perdure/deep'
import { toJsonValue, updateIn, type JsonOperation, type JsonValue } from 'perdure/deep'

interface Card {
  id: number
  title: string
  column: string
  tags: Vector<string>
}

interface Board {
  cards: Table<Card, number>
}

/** Keeps the board as plain JSON, and passes each patch on to those who have not seen it. */
class Server {
  readonly editors: Editor[] = []

  constructor(public document: JsonValue) {}

  receive(operations: JsonOperation[], sender?: Editor) {
    const message = JSON.stringify(operations)
    this.document = jsonPatch.applyPatch(this.document, JSON.parse(message), true).newDocument
    for (const editor of this.editors) {
      if (editor !== sender) editor.receive(JSON.parse(message))
    }
  }
}

class Editor {
  history: UndoHistory<Board>

  constructor(
    board: Board,
    private readonly server: Server,
  ) {
    this.history = UndoHistory.of(board)
    server.editors.push(this)
  }

  edit(change: (board: Board) => Board) {
    this.publish(this.history.push(change(this.history.present)))
  }

  undo() {
    this.publish(this.history.undo())
  }

  redo() {
    this.publish(this.history.redo())
  }

  /** Another's change makes no step, so no undo here takes it back. */
  receive(operations: JsonOperation[]) {
    this.history = rebase(this.history, applyJsonPatch(this.history.present, operations))
  }

  /** To the others, an undo is an edit like any other. */
  private publish(history: UndoHistory<Board>) {
    const operations = toJsonPatch(this.history.present, history.present)
    this.history = history
    this.server.receive(operations, this)
  }
}

const start: Board = {
  cards: Table.of(
    { id: 1, title: 'Plan', column: 'todo', tags: Vector.of('team') },
    { id: 2, title: 'Build', column: 'todo', tags: Vector.empty<string>() },
  ),
}
const server = new Server(toJsonValue(start))
const left = new Editor(start, server)
const right = new Editor(start, server)

function report(event: string) {
  const lines = [left, right].map(({ history }) =>
    history.present.cards
      .toArray()
      .sort((a, b) => a.id - b.id)
      .map(({ title, column, tags }) => `${title} (${column}) [${tags.join(' ')}]`)
      .join(', '),
  )
  const differences = [left, right].flatMap(({ history }) =>
    toJsonPatch(server.document, toJsonValue(history.present)),
  )
  console.log(`${event}\n  left:  ${lines[0]}\n  right: ${lines[1]}`)
  console.log(`  differences from the server: ${differences.length}`)
}

left.edit((board) => setIn(board, ['cards', 1, 'title'], 'Plan it'))
right.edit((board) => setIn(board, ['cards', 1, 'column'], 'doing'))
left.edit((board) => updateIn(board, ['cards', 1, 'tags'], (tags) => tags.push('urgent')))
server.receive([
  { op: 'add', path: '/cards/3', value: { id: 3, title: 'Ship', column: 'todo', tags: ['new'] } },
  { op: 'add', path: '/cards/1/tags/0', value: 'late' },
])
right.edit((board) => deleteIn(board, ['cards', 2]))
report('Both edit, and the server adds a card and a tag')

left.undo()
left.undo()
report('Left undoes twice')

right.undo()
right.undo()
report('Right undoes twice')

left.redo()
report('Left redoes once')
