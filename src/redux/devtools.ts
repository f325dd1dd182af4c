import { isObject, isRecord, type Fields } from '../codec/format.js'
import { decode, encode, type CodecOptions } from '../codec/index.js'
import { reasonOf } from '../codec/path.js'
import { isNativeMap, isNativeSet } from '../core/built-ins.js'
import { checkCount, checkOptions, refuse } from '../core/checks.js'
import { familyOf } from '../core/protocol.js'
import { isSmall, previewOf } from './preview.js'
import { forStore } from './store-options.js'

/** The `serialize` option of the Redux DevTools. */
export interface DevToolsSerialize {
  /** Has the DevTools' own serialiser keep dates, `undefined`, `NaN` and the like. */
  readonly options: true
  readonly replacer: (key: string, value: unknown) => unknown
  readonly reviver: (key: string, value: unknown) => unknown
}

/** The codec escapes every field that starts with `$`, so this one never occurs inside its data. */
const MARK = '$perdure'

/** The saved form of a history grows with its steps, so it has a bound of its own. */
const CHARACTERS_PER_VALUE = 100

const isMarked = (value: unknown): value is Fields => isRecord(value) && Object.hasOwn(value, MARK)

/**
 * Lets the Redux DevTools show states and actions that hold collections:
 * `configureStore({ devTools: { serialize: devToolsSerialize({ named }) } })`. Each collection or
 * history shows about `limit` values at most, 2,000 by default. One that fits also carries its saved
 * form, which `reviver` loads. A larger one is never encoded.
 */
export function devToolsSerialize(
  given?: Omit<CodecOptions, 'base'> & { readonly limit?: number },
): DevToolsSerialize {
  const { limit = 2000, ...codecOptions } = checkOptions(given)
  if (limit !== Infinity) checkCount('limit', limit, 1)
  const options = forStore(codecOptions)
  if (options.base !== undefined) refuse('base', 'left out for the DevTools', 'a value')

  // As text, so that the tree shows it as one line.
  const saved = (value: unknown) => JSON.stringify(encode(value, options))

  function savedIfSmall(value: object): unknown {
    const tooLarge = { leftOut: `it is larger than the limit of devToolsSerialize, ${limit}` }
    if (!isSmall(value, limit)) return tooLarge
    try {
      const text = saved(value)
      return text.length > limit * CHARACTERS_PER_VALUE ? tooLarge : text
    } catch (error) {
      return { leftOut: reasonOf(error) }
    }
  }

  function replace(value: unknown): unknown {
    if (typeof value === 'bigint' || isMarked(value)) return { [MARK]: saved(value) }
    if (!isObject(value)) return value
    const isNative = isNativeMap(value) || isNativeSet(value)
    if (!isNative && !familyOf(value)) return value
    const form = savedIfSmall(value)
    // The DevTools revive nothing inside a native map or set, but do keep what the codec refuses.
    if (isNative && typeof form !== 'string' && isSmall(value, limit)) return value
    return { ...previewOf(value, limit), [MARK]: form }
  }

  function revive(form: unknown): unknown {
    if (isRecord(form) && 'leftOut' in form) {
      throw new RangeError(`A collection was only shown, and cannot be imported: ${form.leftOut}`)
    }
    return decode(typeof form === 'string' ? JSON.parse(form) : form, options)
  }

  return {
    options: true,
    replacer(this: Fields | undefined, key, replaced) {
      // `JSON.stringify` calls `toJSON` first, but leaves the value itself in its holder.
      const held = this?.[key]
      return replace(familyOf(held) ? held : replaced)
    },
    reviver: (_, value) => (isMarked(value) ? revive(value[MARK]) : value),
  }
}
