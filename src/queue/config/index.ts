import { access } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { ConfigError } from '../../core/errors.js'
import { kafkaTransport } from '../kafka/index.js'
import { memoryTransport } from '../memory.js'
import { checkName } from '../options.js'
import { redisTransport } from '../redis/index.js'
import type { Transport } from '../transport.js'
import { readConfigFile } from './read.js'
import { checkConfig, type QueueConfig } from './schema.js'

export type { QueueConfig } from './schema.js'

/**
 * Reads a JSON or YAML file, with keys in snake or camel case. A fault gets a `ConfigError` with
 * the file and the key, and never a value. A relative `ca_file` starts from the file's folder.
 */
export async function loadConfig(path: string | URL): Promise<QueueConfig> {
  const file = path instanceof URL ? fileURLToPath(path) : checkName('path', path)
  const config = checkConfig(await readConfigFile(file), file)
  if (config.kafka?.caFile === undefined) return config
  const caFile = resolve(dirname(file), config.kafka.caFile)
  await access(caFile).catch(() => {
    throw new ConfigError(file, 'kafka.ca_file', 'there is no such file')
  })
  return { ...config, kafka: { ...config.kafka, caFile } }
}

/** The transport that a configuration chooses: Redis with `url`, Kafka with `kafka`, else memory. */
export function connect(config: QueueConfig): Transport {
  if (config instanceof Promise) throw new TypeError('config is a promise: await loadConfig first')
  const { url, kafka, keyPrefix, claimIdleMs, group, maxMessageBytes } = checkConfig(config)
  if (kafka) return kafkaTransport({ group, maxMessageBytes, ...kafka })
  if (url) return redisTransport({ url, keyPrefix, claimIdleMs, group, maxMessageBytes })
  return memoryTransport({ group, maxMessageBytes })
}
