import type { Path } from '../types.js'

/** What `JSON.parse` can give. */
export type JsonValue =
  null | boolean | number | string | JsonValue[] | { [name: string]: JsonValue }

/** One operation of a JSON Patch (RFC 6902). `path` and `from` are JSON Pointers (RFC 6901). */
export type JsonOperation<Value = JsonValue> =
  | { op: 'add'; path: string; value: Value }
  | { op: 'remove'; path: string }
  | { op: 'replace'; path: string; value: Value }
  | { op: 'move'; from: string; path: string }
  | { op: 'copy'; from: string; path: string }
  | { op: 'test'; path: string; value: Value }

/** The options of `applyJsonPatch`, for where the state holds no example of a type. */
export interface JsonPatchOptions {
  /** Gives what to store for a value that an operation puts at `path`, once it is converted. */
  readonly revive?: (value: unknown, path: Path) => unknown
  /** Gives the key for a new name in the map at `path`, or `undefined` for the default. */
  readonly keyOf?: (name: string, path: Path) => unknown
}
