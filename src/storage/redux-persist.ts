import { decodeChain } from '../codec/chain.js'
import { decode, encode } from '../codec/index.js'
import { isPlainObject } from '../core/built-ins.js'
import { refuse } from '../core/checks.js'
import { callStorage, messageOf, StorageError } from './errors.js'
import { loadMigrated, type Load } from './migrate.js'
import type { Settings } from './settings.js'
import type { ReduxPersistSource } from './types.js'

type Slice = readonly [key: string, data: unknown]

/** redux-persist stores one JSON object, in which each slice is JSON text again. */
function slicesOf(text: string, item: string): Slice[] {
  try {
    const slices: unknown = JSON.parse(text)
    if (!isPlainObject(slices)) refuse('its value', 'an object', slices)
    return Object.entries(slices)
      .filter(([key]) => key !== '_persist')
      .map(([key, json]) => [key, JSON.parse(String(json))])
  } catch (cause) {
    const message = `The item ${JSON.stringify(item)} of redux-persist cannot be read`
    throw new StorageError('STORAGE_DAMAGED', `${message}: ${messageOf(cause)}`, { cause })
  }
}

/** A slice as a whole document. One that was stored without `persistTransform` is plain JSON. */
function documentOf(
  [key, data]: Slice,
  { base }: ReduxPersistSource,
  { codec }: Settings,
): unknown {
  if (!isPlainObject(data) || typeof data.perdure !== 'number') return encode(data)
  if (data.base === undefined) return data
  const options = { ...codec, maxSize: Infinity }
  return encode(decode(data, { ...options, base: base?.[key] }), options)
}

/** The first state of a journal: `initial()`, under whatever redux-persist stored. */
export async function firstState(settings: Settings): Promise<unknown> {
  const initial = await settings.initial()
  const source = settings.reduxPersist
  if (!source) return initial
  if (!isPlainObject(initial)) refuse('with reduxPersist, the state', 'a plain object', initial)
  const item = `${source.keyPrefix ?? 'persist:'}${source.key}`
  const text = await callStorage(() => source.storage.getItem(item))
  if (text === null || text === undefined) return initial
  const slices = slicesOf(text, item)
  const load: Load = (options) =>
    Object.fromEntries(
      slices.map((slice) => [
        slice[0],
        decodeChain(documentOf(slice, source, settings), [], options),
      ]),
    )
  return { ...initial, ...Object(loadMigrated(load, source.version ?? 1, settings)) }
}
