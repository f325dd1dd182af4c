// A shared machine changes its speed from one second to the next. So the processes of a group all
// stay alive, and take turns of one short sample each: whatever slows one then slows its rivals too.
// This is a worker's side, and contender.js the parent's.
import { readSync, writeSync } from 'node:fs'

const FROM_PARENT = 0
export const TO_PARENT = 3

/** Tells the parent `report`, and blocks until it gives this process its next turn. */
export function passTurn(report = {}) {
  writeSync(TO_PARENT, `${JSON.stringify(report)}\n`)
  const parentHasLeft = readSync(FROM_PARENT, Buffer.alloc(1)) === 0
  if (parentHasLeft) process.exit(0)
}
