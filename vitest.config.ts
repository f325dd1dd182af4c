import { readdirSync, readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

/** What a test does to its whole process, so that no other may share it. */
const ALTERS_PROCESS =
  /vi\.(mock|doMock|stub|useFakeTimers)|vitest-environment|expect\.add|globalThis|\bgc\b|jsdom/

const files = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.test.ts'))
  .map((file) => `test/${file.replaceAll('\\', '/')}`)
const isolated = files.filter((file) => ALTERS_PROCESS.test(readFileSync(file, 'utf8')))
const sharing = files.filter((file) => !isolated.includes(file))

export default defineConfig({
  test: {
    // Loading the source anew for every file would take over a third of the time.
    projects: [
      { extends: true, test: { name: 'shared', include: sharing, isolate: false } },
      { extends: true, test: { name: 'isolated', include: isolated } },
    ],
    setupFiles: ['test/support/setup.ts'],
    // Tests of what can be collected call `gc()`.
    execArgv: ['--expose-gc'],
    // The tests of brokers and browsers mostly wait, so one worker more than cores keeps all busy.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    coverage: { include: ['src'] },
  },
})
