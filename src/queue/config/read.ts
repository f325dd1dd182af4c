// The parsers' own messages quote the text, which may hold a password. Only positions are kept.

import { readFile } from 'node:fs/promises'
import { extname } from 'node:path'
import { ConfigError } from '../../core/errors.js'
import { loadPeer } from '../broker.js'

function lineAt(text: string, index: number): number {
  return text.slice(0, index).split('\n').length
}

/** A configuration starts with a byte-order mark or an ASCII character, and either shows UTF-16. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8'
}

async function readText(file: string): Promise<string> {
  const bytes = await readFile(file).catch(({ code }: { code: string }) => {
    const reason = code === 'ENOENT' ? 'there is no such file' : `cannot be read (${code})`
    throw new ConfigError(file, undefined, reason)
  })
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\r\n?/g, '\n')
  const damage = text.search(/[\uFFFD\0]/)
  if (damage < 0) return text
  const reason = `line ${lineAt(text, damage)} is not UTF-8 or UTF-16; save the file as UTF-8`
  throw new ConfigError(file, undefined, reason)
}

/** `JSON.parse` would silently keep the last of two equal keys. The text must be valid JSON. */
function findRepeatedKey(text: string): number | undefined {
  const objects: Set<string>[] = []
  for (const match of text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g)) {
    const [token, key, colon] = match
    if (token === '{') objects.push(new Set())
    else if (token === '}') objects.pop()
    else if (colon && objects.at(-1)!.has(key)) return match.index
    else if (colon) objects.at(-1)!.add(key)
  }
  return undefined
}

function parseJson(text: string, file: string): unknown {
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch (error) {
    const position = /at position (\d+)/.exec(String(error))
    const where = position ? ` at line ${lineAt(text, Number(position[1]))}` : ''
    const hint = 'JSON needs straight double quotes, and allows no comments or trailing commas'
    throw new ConfigError(file, undefined, `invalid JSON${where}; ${hint}`)
  }
  const repeat = findRepeatedKey(text)
  if (repeat === undefined) return value
  throw new ConfigError(file, undefined, `duplicate key at line ${lineAt(text, repeat)}`)
}

async function parseYaml(text: string, file: string): Promise<unknown> {
  const yaml = await loadPeer<Pick<typeof import('yaml'), 'parseDocument'>>(
    'yaml',
    () => import('yaml'),
  )
  const document = yaml.parseDocument(text, { merge: true, logLevel: 'error' })
  const [fault] = [...document.errors, ...document.warnings]
  if (fault) {
    const line = lineAt(text, fault.pos[0])
    const kind = text.split('\n')[line - 1].includes('\u00A0')
      ? 'a no-break space, where a plain one belongs'
      : fault.code.toLowerCase().replaceAll('_', ' ')
    const reason = `invalid YAML at line ${line}: ${kind}`
    throw new ConfigError(file, undefined, reason)
  }
  try {
    return document.toJS()
  } catch {
    const reason = 'invalid YAML: a bad alias; put a value that starts with * in quotes'
    throw new ConfigError(file, undefined, reason)
  }
}

/** The contents of a JSON or YAML file. Where its name does not say which, its first character does. */
export async function readConfigFile(file: string): Promise<unknown> {
  const text = await readText(file)
  if (!text.trim()) throw new ConfigError(file, undefined, 'the file is empty')
  const extension = extname(file).toLowerCase()
  const isJson = extension === '.json' || (!/^\.ya?ml$/.test(extension) && /^\s*\{/.test(text))
  return isJson ? parseJson(text, file) : parseYaml(text, file)
}
