import { access } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { tagOf } from '../../core/built-ins.js'
import { ConfigError } from '../../core/errors.js'
import { kafkaTransport } from '../kafka/index.js'
import { memoryTransport } from '../memory/index.js'
import { checkFields, checkName, checkSecretRecord, ignoreIndex } from '../options.js'
import { redisTransport } from '../redis/index.js'
import { REDIS_SETTINGS, TLS_FILES, type RedisCommonOptions } from '../redis/options.js'
import type { ManagedTransport } from '../transport.js'
import { expandVariables } from './environment.js'
import { readConfigFile } from './read.js'
import { checkConfig, snakeCase, type QueueConfig } from './schema.js'

export type { QueueConfig } from './schema.js'

/** The options of `loadConfig`. */
export interface LoadConfigOptions {
  /** Variables, such as `process.env`, for each `${NAME}` in a value. Without it, text is as typed. */
  readonly env?: Readonly<Record<string, string | undefined>>
}

async function findBeside(file: string, key: string, path: string): Promise<string> {
  const found = resolve(dirname(file), path)
  await access(found).catch(() => {
    throw new ConfigError(file, key, 'there is no such file')
  })
  return found
}

/**
 * Reads a JSON or YAML file, with keys in snake or camel case. A fault gets a `ConfigError` with
 * the file and the key, and never a value. A relative path in it starts from the file's folder.
 */
export async function loadConfig(
  path: string | URL,
  options?: LoadConfigOptions,
): Promise<QueueConfig> {
  const file = path && typeof path === 'object' ? fileURLToPath(path) : checkName('path', path)
  const { env } = checkFields('options', ignoreIndex(options), ['env'])
  if (env !== undefined) checkSecretRecord('env', env, 'process.env')
  const contents = await readConfigFile(file)
  let config = checkConfig(env ? expandVariables(contents, env, file) : contents, file)
  for (const key of TLS_FILES) {
    const given = config[key]
    if (given) config = { ...config, [key]: await findBeside(file, snakeCase(key), given) }
  }
  if (config.kafka?.caFile === undefined) return config
  const caFile = await findBeside(file, 'kafka.ca_file', config.kafka.caFile)
  return { ...config, kafka: { ...config.kafka, caFile } }
}

/**
 * The transport that a configuration chooses: Redis with `url`, `cluster` or `sentinel`, Kafka with
 * `kafka`, else memory. Redis's settings with no server to go with them are a `ConfigError`.
 */
export function connect(config: QueueConfig): ManagedTransport {
  if (tagOf(config) === 'Promise')
    throw new TypeError('config is a promise: await loadConfig first')
  const checked = checkConfig(config)
  const { url, cluster, sentinel, kafka, group, maxMessageBytes, maxDeadLetters } = checked
  if (kafka) return kafkaTransport({ group, maxMessageBytes, ...kafka })
  const shared = { group, maxMessageBytes, maxDeadLetters }
  const keys = REDIS_SETTINGS.filter((key) => checked[key] !== undefined)
  const settings: RedisCommonOptions = Object.fromEntries(keys.map((key) => [key, checked[key]]))
  if (url) return redisTransport({ ...shared, ...settings, url })
  if (cluster) return redisTransport({ ...shared, ...settings, cluster })
  if (sentinel) return redisTransport({ ...shared, ...settings, sentinel })
  if (keys.length === 0) return memoryTransport(shared)
  throw new ConfigError(undefined, 'url', `is missing, although ${snakeCase(keys[0])} is for Redis`)
}
