// Saves numbered steps to a folder until it is killed, and prints each once its save has resolved.
import { writeSync } from 'node:fs'
import { fileStorage } from '../../src/storage/file/index.js'
import { edited, openBoard } from './board.js'

const [folder, firstRow] = [process.argv[2], Number(process.argv[3])]
const journal = await openBoard(fileStorage(folder))
for (;;) {
  const points = (journal.state.issues.get(firstRow)?.points ?? 0) + 1
  // Two rows always hold the same number, so a mixture of two saves would show.
  await journal.save(edited(edited(journal.state, firstRow, { points }), firstRow + 1, { points }))
  writeSync(1, `${points}\n`)
  if (points % 3 === 0) void journal.compact()
}
