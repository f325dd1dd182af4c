import { show } from './print.js'

/** The base of the library's own errors. Match on `code`, which is stable, not on the message. */
export class PerdureError extends Error {
  override name = 'PerdureError'

  constructor(
    /** Names the kind of fault, such as `'KEY_EXISTS'`. */
    readonly code: string,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options)
  }
}

/** A write needed a key to be new, and it was present. The code is `'KEY_EXISTS'`. */
export class KeyExistsError extends PerdureError {
  override name = 'KeyExistsError'

  constructor(
    /** The key that was present. */
    readonly key: unknown,
    message: string = `Key ${show(key)} already exists`,
  ) {
    super('KEY_EXISTS', message)
  }
}

/** An operation needed a key to be present, and it was not. The code is `'KEY_NOT_FOUND'`. */
export class KeyNotFoundError extends PerdureError {
  override name = 'KeyNotFoundError'

  constructor(
    /** The key that was missing. */
    readonly key: unknown,
    message: string = `Key ${show(key)} was not found`,
  ) {
    super('KEY_NOT_FOUND', message)
  }
}

/** A collection's order or equality cannot place a key. The code is `'INVALID_KEY'`. */
export class InvalidKeyError extends PerdureError {
  override name = 'InvalidKeyError'

  constructor(
    /** The key that was refused. */
    readonly key: unknown,
    reason: string,
  ) {
    super('INVALID_KEY', `Invalid key ${show(key)}: ${reason}`)
  }
}

/** Saved data cannot be loaded. The code is `'DECODE'`. */
export class DecodeError extends PerdureError {
  override name = 'DecodeError'

  constructor(
    /** Where in the data the fault is. */
    readonly path: string,
    reason: string,
    options?: { cause?: unknown },
  ) {
    super('DECODE', `Cannot decode ${path}: ${reason}`, options)
  }
}

/** A configuration file is unreadable, or holds a wrong key or value. The code is `'CONFIG'`. */
export class ConfigError extends PerdureError {
  override name = 'ConfigError'

  constructor(
    /** The file, where the configuration came from one. */
    readonly file: string | undefined,
    /** The key at fault, where one is. */
    readonly key: string | undefined,
    reason: string,
  ) {
    super('CONFIG', [file, key, reason].filter(Boolean).join(': '))
  }
}
