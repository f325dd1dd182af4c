// Writing and reading one document, with each fault turned into an error that names its place.

import { DecodeError } from '../core/errors.js'
import { isRecord, VERSION, type Encoded, type Fields } from './format.js'
import type { Settings } from './options.js'
import { reasonOf, showPath } from './path.js'
import { DocumentReader, type Source } from './reader.js'
import { DocumentWriter, type Draft, type Output } from './writer.js'

export function cannotEncode(path: readonly unknown[], cause: unknown, lead = ''): TypeError {
  return new TypeError(`Cannot encode ${showPath(path)}: ${lead}${reasonOf(cause)}`, { cause })
}

export function createWriter(settings: Settings, output: Output = 'data'): DocumentWriter {
  const copy = (key: unknown): unknown => {
    const alone = { ...settings, base: undefined }
    return readDocument(writeDocument(key, createWriter(alone)), alone)
  }
  return new DocumentWriter(settings, copy, output)
}

/** Yields between the writer's slices. */
export function* writeDraft(value: unknown, writer: DocumentWriter): Generator<void, Draft> {
  try {
    return yield* writer.draft(value)
  } catch (cause) {
    throw cannotEncode(writer.path, cause)
  }
}

/** `base` is what the document says of its base, if it has one. */
export function writeDocument(value: unknown, writer: DocumentWriter, base?: string): Encoded {
  const slices = writeDraft(value, writer)
  let slice = slices.next()
  while (!slice.done) slice = slices.next()
  const { head, root, links } = slice.value
  const document = { perdure: head.perdure, ...(base !== undefined && { base }) }
  if (links.shared.length === 0) return { ...document, ...head, value: root }
  for (const node of links.shared) links.link(node)
  const top = links.resolve(root)
  links.link(top)
  return { ...document, ...head, shared: links.shared, value: top }
}

/** Refuses what is no document, or one of a later format. */
export function checkDocument(data: unknown): Fields {
  if (!isRecord(data) || data.perdure === undefined) {
    throw new DecodeError('$', 'expected an object with the field "perdure", as encode gives')
  }
  const version = data.perdure
  if (typeof version === 'number' && Number.isSafeInteger(version) && version > VERSION) {
    throw new DecodeError(
      '$.perdure',
      `format version ${version} is newer than ${VERSION}, the last that this release reads: upgrade perdure`,
    )
  }
  return data
}

/** Loads a document that passed `checkDocument`, and takes the base on trust. */
export function readDocument(data: Fields, settings: Settings, source?: Source): unknown {
  const reader = new DocumentReader(data, settings, source)
  try {
    return reader.document()
  } catch (cause) {
    throw new DecodeError(showPath(reader.path), reasonOf(cause), { cause })
  }
}
