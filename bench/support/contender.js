// The parent's side of turns.js.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { TO_PARENT } from './turns.js'

const WORKER = fileURLToPath(new URL('worker.js', import.meta.url))

/** Starts a worker on a job, and waits until it is ready for its first turn. */
async function start(job) {
  const flags = ['--expose-gc', '--max-old-space-size=8192']
  const child = spawn(process.execPath, [...flags, WORKER, JSON.stringify(job)], {
    stdio: ['pipe', 'inherit', 'inherit', 'pipe'],
    env: { ...process.env, NODE_ENV: 'production' },
  })
  const closed = once(child, 'close')
  // A worker that has died shows as the end of its reports.
  child.stdin.on('error', () => {})
  const reports = createInterface({ input: child.stdio[TO_PARENT] })[Symbol.asyncIterator]()
  async function nextReport() {
    const { done, value } = await reports.next()
    if (!done) return JSON.parse(value)
    // Another build may lack what a group measures.
    if (job.build) return { finished: true }
    throw new Error(`${job.contender} failed in ${job.group}`)
  }
  await nextReport()
  return {
    takeTurn() {
      child.stdin.write('.')
      return nextReport()
    },
    stop() {
      child.stdin.end()
      return closed
    },
  }
}

/** Gives turns to all workers until each has finished its next row. */
async function measureRow(workers) {
  const reports = workers.map(() => ({}))
  while (reports.some(({ finished }) => !finished)) {
    for (const [i, worker] of workers.entries()) {
      if (!reports[i].finished) reports[i] = await worker.takeTurn()
    }
  }
  return reports.map(({ measurement }) => measurement)
}

/** Runs one process for each job. It gives, for each row, each job's measurement if it has one. */
export async function race(jobs, rowCount) {
  const workers = await Promise.all(jobs.map(start))
  const rows = []
  while (rows.length < rowCount) rows.push(await measureRow(workers))
  await Promise.all(workers.map((worker) => worker.stop()))
  return rows
}
