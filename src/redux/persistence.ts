import { decode, encode, type CodecOptions } from '../codec/index.js'
import { isObject, isRecord, type Fields } from '../codec/format.js'
import { checkSettings } from '../codec/options.js'
import { refuse } from '../core/checks.js'
import { familyOf } from '../core/protocol.js'

/** The `serialize` option of the Redux DevTools. */
export interface DevToolsSerialize {
  /** Has the DevTools' own serialiser keep dates, `undefined`, `NaN` and the like. */
  readonly options: true
  readonly replacer: (key: string, value: unknown) => unknown
  readonly reviver: (key: string, value: unknown) => unknown
}

/** One of the `transforms` of redux-persist. */
export interface PersistTransform {
  readonly in: (state: unknown, key: PropertyKey, root?: unknown) => unknown
  readonly out: (saved: unknown, key: PropertyKey, root?: unknown) => unknown
}

/** The codec escapes every field that starts with `$`, so this one never occurs inside its data. */
const MARK = '$perdure'

const isMarked = (value: unknown): value is Fields => isRecord(value) && Object.hasOwn(value, MARK)

/** A store's loaded rows are frozen, as the table adapter's own are. A bad option throws at once. */
function forStore(options: CodecOptions | undefined): CodecOptions {
  checkSettings(options)
  return { ...options, freeze: options?.freeze ?? true }
}

/**
 * Lets the Redux DevTools show, export and import states and actions that hold collections:
 * `configureStore({ devTools: { serialize: devToolsSerialize({ named }) } })`. O(n) for each state.
 */
export function devToolsSerialize(given?: Omit<CodecOptions, 'base'>): DevToolsSerialize {
  const options = forStore(given)
  if (options.base !== undefined) refuse('base', 'left out for the DevTools', 'a value')
  const wrap = (value: unknown): Fields => ({ [MARK]: encode(value, options) })
  return {
    options: true,
    replacer(this: Fields | undefined, key, replaced) {
      // `JSON.stringify` calls `toJSON` first, but leaves the value itself in its holder.
      const value = familyOf(this?.[key]) ? this![key] : replaced
      if (familyOf(value) || typeof value === 'bigint' || isMarked(value)) return wrap(value)
      if (!(value instanceof Map || value instanceof Set)) return value
      // The DevTools revive nothing inside these two, but can show what the codec refuses.
      try {
        return wrap(value)
      } catch {
        return value
      }
    },
    reviver: (_, value) => (isMarked(value) ? decode(value[MARK], options) : value),
  }
}

/**
 * Has redux-persist save each key of a state with the codec. `base` is a whole state, and each key
 * is saved as changes to the same key of it. What was stored without this transform loads as it is.
 */
export function persistTransform(given?: CodecOptions): PersistTransform {
  const options = forStore(given)
  const { base = {} } = options
  if (!isRecord(base)) refuse('base', 'a plain object with the keys of the state', base)
  const optionsFor = (key: PropertyKey): CodecOptions => ({
    ...options,
    base: Object.hasOwn(base, key) ? base[key as string] : undefined,
  })
  return {
    in(state, key, root) {
      if (isObject(root) && Symbol.toStringTag in root && 'root' in root) {
        throw new TypeError(
          'redux-persist spreads the state that it is given, which breaks a collection or an ' +
            'UndoHistory: put it under a key, as in persistReducer(config, combineReducers({ key }))',
        )
      }
      // `undefined` asks redux-persist to forget the key.
      return state === undefined || key === '_persist' ? state : encode(state, optionsFor(key))
    },
    out: (saved, key) =>
      isRecord(saved) && 'perdure' in saved ? decode(saved, optionsFor(key)) : saved,
  }
}
