import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { expect } from 'vitest'
import { connect } from '../../src/queue/config/index.js'
import { createProducer } from '../../src/queue/index.js'
import { ascending, consume, range, until } from './support.js'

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

export async function survivesKill(broker: string, config: any, file: string) {
  const transport = connect(config)
  try {
    await createProducer({ ...config, transport }).sendAll(range(COUNT))
    const job = JSON.stringify({ config, file, dieAt: 3_050 })
    const child = spawn(process.execPath, ['test/queue/dying-consumer.js', job], {
      stdio: 'inherit',
      timeout: 60_000,
    })
    expect(await once(child, 'exit')).toEqual([null, 'SIGKILL'])
    const before = readFileSync(file, 'utf8').trim().split('\n').map(Number)
    expect(before.length).toBeGreaterThan(3_000)
    expect(before.length).toBeLessThan(3_050)
    const { data, stop } = consume({ ...config, transport })
    const failure = `A consumer killed in mid-batch, on ${broker}`
    expect(await expectNoneLost(failure, () => [...before, ...data()], stop)).toBeLessThan(1_000)
  } finally {
    await transport.close()
  }
}
