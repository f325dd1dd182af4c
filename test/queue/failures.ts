import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { expect } from 'vitest'
import { connect } from '../../src/queue/config/index.js'
import { createProducer } from '../../src/queue/index.js'
import { ascending, consume, range, sleep, until } from './support.js'

export const COUNT = 10_000

/** Waits until every number has been handled, and reports how many came twice. */
export async function expectNoneLost(
  failure: string,
  handled: () => number[],
  stop: () => unknown,
) {
  await until(() => new Set(handled()).size >= COUNT, 50).finally(stop)
  expect(ascending(new Set(handled()))).toEqual(range(COUNT))
  const duplicates = handled().length - COUNT
  console.log(`${failure}: 0 of ${COUNT} lost, ${duplicates} duplicates`)
  return duplicates
}

const numbersIn = (file: string) => readFileSync(file, 'utf8').split('\n').slice(0, -1).map(Number)

function startChild(job: object) {
  const child = spawn(process.execPath, ['test/queue/faulty-consumer.js', JSON.stringify(job)], {
    stdio: 'inherit',
    timeout: 110_000,
    killSignal: 'SIGKILL',
  })
  return { child, exit: once(child, 'exit') }
}

export async function survivesKill(broker: string, config: any, file: string) {
  const transport = connect(config)
  try {
    await createProducer({ ...config, transport }).sendAll(range(COUNT))
    expect(await startChild({ config, file, dieAt: 3_050 }).exit).toEqual([null, 'SIGKILL'])
    const before = numbersIn(file)
    expect(before.length).toBeGreaterThan(3_000)
    expect(before.length).toBeLessThan(3_050)
    const { data, stop } = consume({ ...config, transport })
    const failure = `A consumer killed in mid-batch, on ${broker}`
    expect(await expectNoneLost(failure, () => [...before, ...data()], stop)).toBeLessThan(1_000)
  } finally {
    await transport.close()
  }
}

/** One of 1,000 messages ends the process, and a supervisor restarts it. Gives the crashes. */
export async function isolatesCrash(config: any, file: string) {
  const transport = connect(config)
  const job = { config, file, dieOn: 10 }
  let running: ReturnType<typeof startChild> | undefined
  let crashes = 0
  try {
    await createProducer({ ...config, transport }).sendAll(range(1_000))
    running = startChild(job)
    await until(async () => {
      if (running!.child.signalCode) {
        crashes++
        running = startChild(job)
      }
      return new Set(numbersIn(file)).size === 999 && (await transport.deadLetters(config.topic))[0]
    }, 50)
    running.child.kill('SIGTERM')
    expect(await running.exit).toEqual([0, null])
    expect(ascending(new Set(numbersIn(file)))).toEqual(range(1_000).filter((n) => n !== 10))
    expect(await transport.deadLetters(config.topic)).toMatchObject([
      { reason: 'crashed', message: { data: 10, attempts: 0 } },
    ])
    return crashes
  } finally {
    running?.child.kill('SIGKILL')
    await transport.close()
  }
}

/** A consumer's process is paused until another has done all its work, and then its handler fails. */
export async function letsGoAfterPause(given: any, file: string) {
  const config = { ...given, retry: { attempts: 1 } }
  const transport = connect(config)
  await createProducer({ ...config, transport }).sendAll(range(1_000))
  const { child, exit } = startChild({ config, file, pauseAt: 150 })
  try {
    await until(() => existsSync(`${file}.paused`))
    const before = numbersIn(file)
    const { data } = consume({ ...config, transport })
    await until(() => new Set([...before, ...data()]).size === 1_000)
    await until(async () => (await transport.stats(config.topic)).default.inFlight === 0)
    child.kill('SIGCONT')
    await sleep(1_000)
    child.kill('SIGTERM')
    expect(await exit).toEqual([0, null])
    // Only the three other handlers that were running may end.
    expect(numbersIn(file).length - before.length).toBeLessThanOrEqual(3)
    expect(await transport.deadLetters(config.topic)).toEqual([])
  } finally {
    child.kill('SIGKILL')
    await transport.close()
  }
}
