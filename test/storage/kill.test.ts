import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { fileStorage } from '../../src/storage/file/index.js'
import { boardOf, openBoard, stateIn } from './board.js'
import { newFolder } from './places.js'

/** For a longer run: KILLS=200 npx vitest run test/storage/kill.test.ts */
const KILLS = Number(process.env.KILLS ?? 20)
const FIRST_ROWS = [1000, 2000]

/** Kills a writer at a random moment after its first save, and gives its last resolved step. */
async function runAndKill(script: string, folder: string, firstRow: number) {
  const child = spawn(process.execPath, [script, folder, String(firstRow)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  let output = ''
  child.stdout.on('data', (chunk) => (output += chunk))
  const closed = once(child, 'close')
  await Promise.race([once(child.stdout, 'data'), closed])
  await sleep(Math.random() * 120)
  child.kill('SIGKILL')
  expect(await closed).toEqual([null, 'SIGKILL'])
  return Number(output.trim().split('\n').at(-1))
}

test(
  `two processes on one folder lose no resolved save in ${KILLS} kills`,
  { timeout: 60_000 + KILLS * 5000 },
  async () => {
    const [folder, outfile] = [newFolder(), `${newFolder()}.mjs`]
    const entryPoints = ['test/storage/writer-process.ts']
    await build({ entryPoints, outfile, bundle: true, format: 'esm', platform: 'node' })
    await stateIn(openBoard(fileStorage(folder), { initial: () => boardOf(300) }))
    for (let kills = 0; kills < KILLS; kills += FIRST_ROWS.length) {
      const resolved = await Promise.all(FIRST_ROWS.map((row) => runAndKill(outfile, folder, row)))
      const { issues } = await stateIn(openBoard(fileStorage(folder)))
      expect(issues.size).toBe(304)
      for (const [i, row] of FIRST_ROWS.entries()) {
        expect([resolved[i], resolved[i] + 1]).toContain(issues.get(row)?.points)
        expect(issues.get(row + 1)?.points).toBe(issues.get(row)?.points)
      }
    }
  },
)
