import { ConfigError } from '../../core/errors.js'
import { isRecord } from '../message.js'

export type Environment = Readonly<Record<string, string | undefined>>

/**
 * Replaces each `${NAME}` in the parsed values, so a variable can never change the file's structure.
 * `$${` stands for a plain `${`.
 */
export function expandVariables(
  value: unknown,
  env: Environment,
  file: string,
  path?: string,
): unknown {
  if (Array.isArray(value)) return value.map((item) => expandVariables(item, env, file, path))
  if (isRecord(value)) {
    const expand = ([key, field]: [string, unknown]): [string, unknown] => {
      // An odd key is not shown, as it may hold a password. The schema refuses it later.
      const pathToField = path ? `${path}.${key}` : key
      return [key, /^\w+$/.test(key) ? expandVariables(field, env, file, pathToField) : field]
    }
    return Object.fromEntries(Object.entries(value).map(expand))
  }
  if (typeof value !== 'string') return value
  return value.replace(/\$\$\{|\$\{(\w+)\}/g, (_, name: string | undefined, at: number) => {
    if (name === undefined) return '${'
    const found = Object.hasOwn(env, name) ? env[name] : undefined
    if (!found) throw new ConfigError(file, path, `the variable ${name} is empty or not set`)
    const isCredential = /:\/\/[^@/]*$/.test(value.slice(0, at)) && /^[^,/]*@/.test(value.slice(at))
    return isCredential ? encodeURIComponent(found) : found
  })
}
