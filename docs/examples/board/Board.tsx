import { Column } from './Column.js'

export function Board() {
  return (
    <main>
      <Column status="todo" />
      <Column status="doing" />
      <Column status="done" />
    </main>
  )
}
