import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { afterAll, describe, test, vi } from 'vitest'
import {
  createConsumer,
  createProducer,
  type Message,
  type Transport,
} from '../../src/queue/index.js'

export { sleep }

export const range = (length: number) => Array.from({ length }, (_, i) => i)
export const ascending = (numbers: Iterable<number>) => [...numbers].sort((a, b) => a - b)

export function message<T>(id: string, data: T, fields = {}): Message<T> {
  return { id, data, metadata: {}, attempts: 0, ...fields }
}

/** Waits for a condition, for long enough that only a fault can fail it. */
export async function until(condition: () => unknown, everyMs = 10) {
  const deadline = Date.now() + 90_000
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`Never came true: ${condition}`)
    await sleep(everyMs)
  }
}

/** A promise that handlers can wait on until the test opens it. */
export function gate() {
  let open!: () => void
  const opened = new Promise<void>((resolve) => (open = resolve))
  return { open, opened }
}

/** Starts a consumer that records what its handler is given, and the errors that it reports. */
export function consume(options: any) {
  const stopping = new AbortController()
  const seen: any[] = []
  const errors: any[] = []
  const done = createConsumer({
    listeners: { onConsumeError: (error) => errors.push(error) },
    ...options,
    handler(message, context) {
      seen.push(message)
      return options.handler?.(message, context)
    },
  }).run({ signal: stopping.signal })
  const data = () => seen.map((message) => message.data)
  return { seen, errors, data, done, stop: () => (stopping.abort(), done) }
}

/** Gives a function that declares a test, which has a topic and a transport to itself. */
export function contractTests(prefix: string, create: (options?: any) => Transport) {
  // Most of the time goes in waiting for a broker to form a group.
  vi.setConfig({ maxConcurrency: 14 })
  let topics = 0
  return (name: string, body: (world: any) => unknown, options = {}) => {
    const topic = `${prefix}-${topics++}`
    test.concurrent(name, async () => {
      const transport = create(options)
      const producer = createProducer({ transport, topic })
      const start = (more = {}) => consume({ transport, topic, ...more })
      try {
        await body({ transport, topic, producer, start, dead: () => transport.deadLetters(topic) })
      } finally {
        await transport.close()
      }
    })
  }
}

/** A suite that needs a program. Without it the suite is skipped, or in CI fails. */
export function describeWith(program: 'redis-server' | 'kcat', name: string, suite: () => void) {
  if (!spawnSync(program, [program === 'kcat' ? '-V' : '--version']).error) {
    return describe(name, suite)
  }
  const advice = `${name}: needs ${program}. Get it with "apt-get install ${program}" or "brew install ${program.replace('-server', '')}".`
  test(name, ({ skip }) => {
    if (process.env.CI && process.env.CI !== 'false') throw new Error(advice)
    console.warn(advice)
    skip(advice)
  })
}

/** A folder that lasts as long as the test file, and a function that writes a file into it. */
export function scratch() {
  const dir = mkdtempSync(join(tmpdir(), 'perdure-queue-'))
  afterAll(() => rmSync(dir, { recursive: true, force: true }))
  const write = (name: string, contents: string | Uint8Array) => {
    writeFileSync(join(dir, name), contents)
    return join(dir, name)
  }
  return { dir, write }
}
