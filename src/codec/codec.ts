import { DecodeError } from '../core/errors.js'
import { mayPassLimits } from './estimate.js'
import { fingerprint } from './fingerprint/digester.js'
import { isRecord, VERSION, type Encoded } from './format.js'
import { checkSettings, type CodecOptions, type Settings } from './options.js'
import { reasonOf, showPath } from './path.js'
import { Reader } from './reader.js'
import { fromText, toText } from './text.js'
import { Writer } from './writer.js'

function write(value: unknown, settings: Settings): Encoded {
  const copy = (key: unknown): unknown => {
    const alone = { ...settings, base: undefined }
    return read(write(key, alone), alone)
  }
  const writer = new Writer(settings, copy)
  try {
    const base = settings.base === undefined ? undefined : { base: fingerprint(settings) }
    return { perdure: VERSION, ...base, ...writer.document(value) }
  } catch (cause) {
    throw new TypeError(`Cannot encode ${showPath(writer.path)}: ${reasonOf(cause)}`, { cause })
  }
}

/** Loads a document on trial where it comes near a limit, so that no save is found useless later. */
function checkLoads(document: Encoded, settings: Settings): void {
  try {
    if (!mayPassLimits(document, settings)) return
    new Reader({ ...settings, freeze: false }, document.base !== undefined).document(document)
  } catch (cause) {
    const reason = `it would not load with these options, as ${reasonOf(cause)}`
    throw new TypeError(`Cannot encode $: ${reason}`, { cause })
  }
}

function checkBase(saved: unknown, settings: Settings): void {
  if (settings.base === undefined) {
    throw new DecodeError(
      '$.base',
      'the data holds only changes: pass the value that they start from as the option base',
    )
  }
  const given = fingerprint(settings)
  if (saved !== given) {
    throw new DecodeError(
      '$.base',
      `the changes start from another value than the option base, whose fingerprint is "${given}"`,
    )
  }
}

function read(data: unknown, settings: Settings): unknown {
  if (!isRecord(data) || data.perdure === undefined) {
    throw new DecodeError('$', 'expected an object with the field "perdure", as encode gives')
  }
  const reader = new Reader(settings, data.base !== undefined)
  try {
    const version = reader.count(data, 'perdure', 1)
    if (version > VERSION) {
      throw new DecodeError(
        '$.perdure',
        `format version ${version} is newer than ${VERSION}, the last that this release reads: upgrade perdure`,
      )
    }
    if (data.base !== undefined) checkBase(data.base, settings)
    return reader.document(data)
  } catch (cause) {
    if (cause instanceof DecodeError) throw cause
    throw new DecodeError(showPath(reader.path), reasonOf(cause), { cause })
  }
}

/**
 * Turns a value into plain JSON data. A cycle, an unknown class or an unnamed function is a
 * `TypeError` with its path, and so is a value past the limits of loading. O(n), and for a history,
 * or with a `base` that was used before, O(log n) for each change.
 */
export function encode(value: unknown, options?: CodecOptions): Encoded {
  const settings = checkSettings(options)
  const document = write(value, settings)
  checkLoads(document, settings)
  return document
}

/**
 * Reverses `encode`. It trusts nothing in the data: any fault is a `DecodeError`. `Value` is your
 * word for the result's type, and is not checked. It costs what building the collections does.
 */
export function decode<Value = unknown>(data: unknown, options?: CodecOptions): Value {
  return read(data, checkSettings(options)) as Value
}

/** `encode`, as JSON text that is also safe inside a `<script>` element. */
export function stringify(value: unknown, options?: CodecOptions): string {
  return toText(encode(value, options))
}

/** `decode`, from JSON text or from its bytes in UTF-8 or UTF-16. */
export function parse<Value = unknown>(
  text: string | ArrayBuffer | ArrayBufferView,
  options?: CodecOptions,
): Value {
  const settings = checkSettings(options)
  return read(fromText(text), settings) as Value
}
