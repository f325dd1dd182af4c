import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { inspect } from 'node:util'
import { expect, test } from 'vitest'
import { ConfigError } from '../../src/index.js'
import { connect, loadConfig } from '../../src/queue/config/index.js'
import { scratch } from './support.js'

const { dir, write } = scratch()
const samples = ['mailer.redis.yaml', 'mailer.kafka.json']

test('snake and camel case, in YAML and JSON, give the same options', async () => {
  const caFile = write('ca.pem', '')
  const yaml = `
topic: mail
workers: 2
batch: { size: 5, timeout_ms: 0 }
retry: { attempts: 4, backoffMs: 10 }
kafka:
  brokers: a.invalid:1, b.invalid:2
  group: g
  auto_create_topic: false
  topic_partitions: 3
  replications: 2
  min_bytes: 1
  max_bytes: 9
  ca_file: ca.pem
  username: u
  password: "1234"`
  const expected = {
    topic: 'mail',
    workers: 2,
    batch: { size: 5, timeoutMs: 0 },
    retry: { attempts: 4, backoffMs: 10 },
    kafka: {
      brokers: ['a.invalid:1', 'b.invalid:2'],
      group: 'g',
      autoCreateTopic: false,
      topicPartitions: 3,
      replications: 2,
      minBytes: 1,
      maxBytes: 9,
      caFile,
      username: 'u',
      password: '1234',
    },
  }
  expect(await loadConfig(write('all.yml', yaml))).toStrictEqual(expected)
  const json = pathToFileURL(write('no-extension', JSON.stringify(expected)))
  expect(await loadConfig(json)).toStrictEqual(expected)
  // A transport connects only on first use.
  expect(connect(expected).group).toBe('g')
})

test.each(samples)('%s reads the same as Windows saves it', async (name) => {
  const path = `docs/examples/${name}`
  const expected = await loadConfig(path)
  expect(expected).toMatchObject({ topic: 'mail', batch: { timeoutMs: 200 } })
  const text = `\uFEFF${readFileSync(path, 'utf8').replaceAll('\n', '\r\n')}`
  const utf16 = () => Buffer.from(text, 'utf16le')
  for (const contents of [text, utf16(), utf16().swap16(), utf16().subarray(2)]) {
    expect(await loadConfig(write(name, contents))).toEqual(expected)
  }
})

const kafka = 'kafka:\n  brokers: [a.invalid:1]\n  '

test.each([
  ['worker: 1', 'worker', 'unknown key; the keys are url, topic'],
  ['__proto__: {}', '__proto__', 'unknown key'],
  ['workers: "4"', 'workers', 'must be a whole number from 1 up'],
  ['batch: { timeout_ms: -1 }', 'batch.timeout_ms', 'from 0 up'],
  ['batch: 5', 'batch', 'must hold keys with values'],
  ['topic:', 'topic', 'must be text'],
  ['topic: " mail"', 'topic', 'no space around it'],
  ['topic:\u00A0a\nworkers: 1', undefined, 'line 1: a no-break space'],
  ['key_prefix: a\nkeyPrefix: b', 'keyPrefix', 'two spellings'],
  ['url: reddis://:hunter2@h', 'url', 'must be a URL'],
  ['workers: redis://:hunter2@h', 'workers', 'whole number'],
  ['redis://:hunter2@h: 1', 'redis…', 'unknown key'],
  ['kafka: { password:hunter2 }', 'kafka.password…', 'unknown key'],
  ['url: redis://h\ncluster: [redis://h]', 'cluster', 'cannot go with url'],
  ['cluster: ["redis://:hunter2@h/1"]', 'cluster', 'must not name a database'],
  ['sentinel: { urls: ["redis://:hunter2@h"] }', 'sentinel.name', 'is missing'],
  ['url: rediss://h\ntls: false', 'tls', 'must not be false'],
  ['url: rediss://h\nca_file: absent.pem', 'ca_file', 'no such file'],
  [`${kafka}\ntls: true`, 'tls', 'is not for Kafka'],
  ['kafka: { group: g }', 'kafka.brokers', 'is missing'],
  ['kafka: { brokers: ["u:hunter2@h:1"] }', 'kafka.brokers', 'host:port'],
  [`${kafka}password: hunter2`, 'kafka.username', 'must go with password'],
  [`${kafka}password: [hunter2]`, 'kafka.password', 'must be text'],
  [`${kafka}auto_create_topic: yes`, 'kafka.auto_create_topic', 'true or false'],
  [`${kafka}ca_file: absent.pem`, 'kafka.ca_file', 'no such file'],
  [`${kafka}\nurl: redis://:hunter2@h`, 'url', 'cannot go with kafka'],
  [`${kafka}password: "hunter2`, undefined, 'invalid YAML at line 3'],
  [`${kafka}password: !hunter2`, undefined, 'invalid YAML at line 3'],
  [`${kafka}password: *hunter2`, undefined, 'a bad alias'],
  ['topic: a\n---\ntopic: b', undefined, 'multiple docs'],
  ['topic: a\ntopic: b', undefined, 'line 2: duplicate key'],
  ['{"topic": "}",\n"topic": "b"}', undefined, 'duplicate key at line 2'],
  ['{"kafka": {"password": hunter2}}', undefined, 'invalid JSON'],
  ['{\n"topic": "a",\n}', undefined, 'invalid JSON at line 3'],
  [Buffer.from('\ntopic: café', 'latin1'), undefined, 'line 2 is not UTF-8'],
  ['- hunter2', undefined, 'must hold keys with values'],
  ['', undefined, 'the file is empty'],
])('%j gets an error with the file and the key, and no password', async (contents, key, reason) => {
  const file = write('bad.conf', contents)
  const error = await loadConfig(file).catch((thrown) => thrown)
  expect(error).toBeInstanceOf(ConfigError)
  expect(error).toMatchObject({ file, key, message: expect.stringContaining(reason) })
  expect(inspect(error, { depth: null, showHidden: true })).not.toContain('hunter2')
})

test('a file that cannot be read is a ConfigError', async () => {
  await expect(loadConfig(join(dir, 'absent.json'))).rejects.toThrow('there is no such file')
  await expect(loadConfig(dir)).rejects.toThrow('cannot be read (EISDIR)')
})

test('connect checks its options, and defaults to memory', () => {
  expect(connect({ maxMessageBytes: 9 })).toMatchObject({
    maxMessageBytes: 9,
    snapshot: expect.any(Function),
  })
  expect(() => connect({ uri: 'x' } as any)).toThrow('uri: unknown key')
  expect(() => connect(Promise.resolve({}) as any)).toThrow('await loadConfig')
})

test('settings for Redis with no server are refused, and do not mean memory', () => {
  expect(() => connect({ url: undefined, keyPrefix: 'mail' })).toThrow(ConfigError)
  expect(() => connect({ claimIdleMs: 5 })).toThrow('url: is missing, although claim_idle_ms')
})

test('takes the time-outs, and each way to find Redis', async () => {
  const yaml = `
sentinel: { name: main, urls: "redis://a.invalid, redis://b.invalid", db: 2 }
timeout_ms: 5
handler_timeout_ms: 6
stop_timeout_ms: 0
max_dead_letters: 7
retry: { max_crashes: 8 }
ca_file: ca.pem`
  const caFile = write('ca.pem', '')
  expect(await loadConfig(write('sentinel.yaml', yaml))).toStrictEqual({
    sentinel: { name: 'main', urls: ['redis://a.invalid', 'redis://b.invalid'], db: 2 },
    timeoutMs: 5,
    handlerTimeoutMs: 6,
    stopTimeoutMs: 0,
    maxDeadLetters: 7,
    retry: { maxCrashes: 8 },
    caFile,
  })
})

test('takes secrets from the environment only when asked, and only as text', async () => {
  const env = { PW: 'a: b\n@/#', HOST: 'h.invalid' }
  const file = write('env.yaml', `${kafka}username: $\${PW}\n  password: \${PW}`)
  expect((await loadConfig(file)).kafka!.password).toBe('${PW}')
  expect((await loadConfig(file, { env })).kafka).toMatchObject({
    username: '${PW}',
    password: env.PW,
  })
  await expect(loadConfig(file, { env: {} })).rejects.toMatchObject({
    key: 'kafka.password',
    message: expect.stringContaining('the variable PW is empty or not set'),
  })
  const { url } = await loadConfig(write('url.yaml', 'url: redis://u:${PW}@${HOST}:1'), { env })
  expect(url).toBe(`redis://u:${encodeURIComponent(env.PW)}@h.invalid:1`)
})
