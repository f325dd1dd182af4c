// The little of a browser that the storages use. The package compiles without the DOM's types, so
// that none of them can slip into code that must also run on Node.

export interface Request<Result> {
  readonly result: Result
  readonly error: unknown
  onsuccess: (() => void) | null
  onerror: (() => void) | null
}

export interface OpenRequest<Value, Key> extends Request<Database<Value, Key>> {
  onupgradeneeded: (() => void) | null
}

export interface KeyRange {
  readonly lowerOpen: boolean
}

export interface ObjectStore<Value, Key> {
  add(value: Value): Request<Key>
  delete(range: KeyRange): Request<undefined>
  getAll(range?: KeyRange): Request<Value[]>
  openCursor(range: null, direction: 'prev'): Request<{ readonly value: Value } | null>
  createIndex(name: string, keyPath: string): unknown
  index(name: string): { getKey(key: string): Request<Key | undefined> }
}

export interface Transaction<Value, Key> {
  readonly error: unknown
  objectStore(name: string): ObjectStore<Value, Key>
  abort(): void
  oncomplete: (() => void) | null
  onabort: (() => void) | null
}

export interface Database<Value, Key> {
  readonly objectStoreNames: { contains(name: string): boolean }
  createObjectStore(name: string, options: { keyPath: string[] }): ObjectStore<Value, Key>
  transaction(
    store: string,
    mode: 'readonly' | 'readwrite',
    options: { durability: 'strict' },
  ): Transaction<Value, Key>
  close(): void
  onversionchange: (() => void) | null
  onclose: (() => void) | null
}

type StorageListener = (event: { readonly key: string | null }) => void

interface Browser {
  readonly indexedDB: { open<Value, Key>(name: string, version: number): OpenRequest<Value, Key> }
  readonly IDBKeyRange: {
    lowerBound(key: unknown): KeyRange
    upperBound(key: unknown, open: boolean): KeyRange
  }
  readonly navigator: {
    readonly locks?: { request<T>(name: string, task: () => Promise<T>): Promise<T> }
  }
  readonly addEventListener: (type: 'storage', listener: StorageListener) => void
  readonly removeEventListener: (type: 'storage', listener: StorageListener) => void
}

/** A global of browsers, where this platform has it. */
export function browserGlobal<Name extends keyof Browser>(name: Name): Browser[Name] | undefined {
  return Reflect.get(globalThis, name)
}
