import { execFileSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { bundle } from '../support/bundle.js'
import { runExample } from '../support/example.js'
import { expectMailerOutput } from './mailer-output.js'
import { scratch } from './support.js'

const { dir, write } = scratch()

test('the mailer example runs in memory', async () => {
  expectMailerOutput(await runExample('mailer.ts'))
})

test('perdure/queue bundles for a browser, with no broker client', async () => {
  const { code } = await bundle("export * from 'perdure/queue'")
  expect(code).toContain('MESSAGE_TOO_LARGE')
  expect(code).not.toMatch(/ioredis|kafkajs|"node:/)
})

test.each([
  ['mjs', 'await import'],
  ['cjs', 'require'],
])('with no peer installed, .%s runs in memory and names what to install', (extension, load) => {
  for (const part of ['dist', 'package.json']) {
    cpSync(part, join(dir, 'node_modules/perdure', part), { recursive: true })
  }
  const program = `
    ${load}('perdure')
    const { createProducer } = ${load}('perdure/queue')
    const { connect, loadConfig } = ${load}('perdure/queue/config')
    const send = (config) =>
      createProducer({ transport: connect(config), topic: 't', createId: () => 'sent' }).send(1)
    Promise.allSettled([
      loadConfig('memory.json').then(send),
      send({ url: 'redis://unused.invalid:1' }),
      send({ kafka: { brokers: ['unused.invalid:1'] } }),
      loadConfig('memory.yaml'),
    ]).then((all) => all.forEach(({ value, reason }) => console.log(value ?? reason.message)))`
  write('memory.json', '{}')
  write('memory.yaml', 'topic: t')
  const output = execFileSync(process.execPath, [write(`main.${extension}`, program)], {
    cwd: dir,
    env: { ...process.env, NODE_PATH: '' },
    encoding: 'utf8',
  })
  expect(output.replace(/.*Install it: /g, '')).toBe(
    'sent\nnpm install ioredis\nnpm install kafkajs\nnpm install yaml\n',
  )
})
