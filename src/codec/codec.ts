import { DecodeError } from '../core/errors.js'
import { cannotEncode, checkDocument, createWriter } from './document.js'
import { readDocument, writeDocument } from './document.js'
import { fingerprint } from './fingerprint/digester.js'
import type { Encoded } from './format.js'
import { checkSettings, type CodecOptions, type Settings } from './options.js'
import { reasonOf } from './path.js'
import { DocumentReader } from './reader.js'
import { fromText, toText } from './text.js'
import type { Output } from './writer.js'

function fingerprintToSave(settings: Settings): string | undefined {
  try {
    return settings.base === undefined ? undefined : fingerprint(settings)
  } catch (cause) {
    throw cannotEncode([], cause)
  }
}

/** No save must be found useless later. */
function loadOnTrial(document: Encoded, settings: Settings): void {
  // The result may share the document's objects, unless a class's `load` could change them.
  const ownsData = settings.classes.size === 0
  try {
    new DocumentReader(document, { ...settings, freeze: false }, { ownsData }).document()
  } catch (cause) {
    throw cannotEncode([], cause, 'it would not load with these options, as ')
  }
}

function write(value: unknown, settings: Settings, output: Output): Encoded {
  const writer = createWriter(settings, output)
  const document = writeDocument(value, writer, fingerprintToSave(settings))
  if (!writer.isSureToLoad()) loadOnTrial(document, settings)
  return document
}

function fingerprintToLoad(settings: Settings): string {
  if (settings.base === undefined) {
    throw new DecodeError(
      '$.base',
      'the data holds only changes: pass the value that they start from as the option base',
    )
  }
  try {
    return fingerprint(settings)
  } catch (cause) {
    throw new DecodeError('$', reasonOf(cause), { cause })
  }
}

function checkBase(saved: unknown, settings: Settings): void {
  const given = fingerprintToLoad(settings)
  if (saved === given) return
  throw new DecodeError(
    '$.base',
    `the changes start from another value than the option base, whose fingerprint is "${given}"`,
  )
}

function read(data: unknown, settings: Settings, ownsData: boolean): unknown {
  const document = checkDocument(data)
  if (document.base !== undefined) checkBase(document.base, settings)
  return readDocument(document, settings, { ownsData })
}

/**
 * Turns a value into plain JSON data. A cycle, an unknown class or an unnamed function is a
 * `TypeError` with its path, and so is a value past the limits of loading. O(n), and for a history,
 * or with a `base` that was used before, O(log n) for each change.
 */
export function encode(value: unknown, options?: CodecOptions): Encoded {
  return write(value, checkSettings(options), 'data')
}

/**
 * Reverses `encode`. It trusts nothing in the data: any fault is a `DecodeError`. `Value` is your
 * word for the result's type, and is not checked. It costs what building the collections does.
 */
export function decode<Value = unknown>(data: unknown, options?: CodecOptions): Value {
  return read(data, checkSettings(options), false) as Value
}

/** `encode`, as JSON text that is also safe inside a `<script>` element. */
export function stringify(value: unknown, options?: CodecOptions): string {
  return toText(write(value, checkSettings(options), 'text'))
}

/** `decode`, from JSON text or from its bytes in UTF-8 or UTF-16. */
export function parse<Value = unknown>(
  text: string | ArrayBuffer | ArrayBufferView,
  options?: CodecOptions,
): Value {
  const settings = checkSettings(options)
  return read(fromText(text), settings, true) as Value
}
