import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'

const fuzz = (...args: string[]) =>
  spawnSync(process.execPath, ['--import', 'tsx', 'test/fuzz/main.ts', ...args], {
    encoding: 'utf8',
  })

test('the fuzzer runs a count of operations from a seed', () => {
  const { status, stdout } = fuzz('BPlusTree map', '--operations', '500', '--seed', '7')
  expect(status).toBe(0)
  expect(stdout).toMatch(/from seed 7\nNo failure in [\d,]+ operations/)
})

test('the fuzzer names a bad option', () => {
  const { status, stderr } = fuzz('--seconds', 'soon')
  expect(status).toBe(2)
  expect(stderr).toContain('--seconds must be a whole number')
})
