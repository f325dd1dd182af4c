import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // Tests of what can be collected call `gc()`.
    execArgv: ['--expose-gc'],
    // By default one core stays idle, which doubles the time on a machine with two.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    coverage: { include: ['src'] },
  },
})
