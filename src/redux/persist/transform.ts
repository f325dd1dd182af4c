import { isObject, isRecord, type Fields } from '../../codec/format.js'
import { encode, type CodecOptions } from '../../codec/index.js'
import { refuse } from '../../core/checks.js'
import { familyOf } from '../../core/protocol.js'
import { forStore } from '../store-options.js'
import { Loads, PERSIST_KEY } from './loads.js'
import { decodeOldRows } from './old-rows.js'
import { wholeHistory } from './spread.js'

/** One of the `transforms` of redux-persist. */
export interface PersistTransform {
  readonly in: (state: unknown, key: PropertyKey, root?: unknown) => unknown
  readonly out: (saved: unknown, key: PropertyKey, root?: unknown) => unknown
}

/** redux-persist spreads the root of a state, which leaves a collection's inner fields as its keys. */
const mayBeSpread = (root: unknown): root is Fields =>
  isRecord(root) && typeof root.size === 'number' && 'root' in root

/** Unlike those of the other kinds, a history's inner fields may all be fit to save. */
const isSpreadHistory = (root: unknown): boolean =>
  mayBeSpread(root) && 'rules' in root && 'timeline' in Object(root.root)

const spreadRoot = (cause?: unknown): TypeError =>
  new TypeError(
    'redux-persist spreads the state that it is given, which breaks a collection or an ' +
      'UndoHistory: put it under a key, as in persistReducer(config, combineReducers({ key }))',
    { cause },
  )

/**
 * Has redux-persist save each key of a state with the codec. `base` is a whole state, and each key
 * is saved as changes to the same key of it. What was stored without this transform loads as it is.
 * Rows that today's indexes refuse still reach `migrate`. If a key cannot be read at all,
 * `REHYDRATE` has the error, and the storage keeps what it holds until a later start can read it.
 */
export function persistTransform(given?: CodecOptions): PersistTransform {
  const options = forStore(given)
  const { base = {} } = options
  if (!isRecord(base)) refuse('base', 'a plain object with the keys of the state', base)
  const optionsFor = (key: PropertyKey): CodecOptions => ({
    ...options,
    base: Object.hasOwn(base, key) ? Reflect.get(base, key) : undefined,
  })
  /** The own fields of each slice that loaded as a collection, by which its spread is known. */
  const innerFields = new Map<PropertyKey, string>()

  function read(saved: unknown, key: PropertyKey): unknown {
    if (!isRecord(saved) || !('perdure' in saved)) return saved
    const state = decodeOldRows(saved, optionsFor(key))
    if (isObject(state) && familyOf(state)) innerFields.set(key, Object.keys(state).join())
    return state
  }

  function write(slice: unknown, key: PropertyKey, root: unknown): unknown {
    if (isSpreadHistory(root)) throw spreadRoot()
    const state = wholeHistory(slice)
    // `undefined` asks redux-persist to forget the key.
    if (state === undefined || key === PERSIST_KEY) return state
    if (
      innerFields.has(key) &&
      isRecord(state) &&
      Object.keys(state).join() === innerFields.get(key)
    ) {
      throw new TypeError(
        `the stateReconciler of redux-persist has spread the collection at ${String(key)}: ` +
          'put the collection in a field of its slice, or use autoMergeLevel1',
      )
    }
    try {
      return encode(state, optionsFor(key))
    } catch (error) {
      throw mayBeSpread(root) ? spreadRoot(error) : error
    }
  }

  const loads = new Loads()
  return {
    in(state, key, root) {
      const load = isObject(root) ? loads.behind(root) : undefined
      return load ? load.save(key, root, () => write(state, key, root)) : write(state, key, root)
    },
    out: (saved, key, stored) =>
      isObject(stored) ? loads.of(stored).read(key, saved, read) : read(saved, key),
  }
}
