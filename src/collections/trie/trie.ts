import { checkIterable, checkOnDuplicate, entriesOfObject } from '../../core/checks.js'
import type { DuplicateOptions } from '../../core/checks.js'
import { decideDuplicate } from '../../core/keyed.js'
import type { MapBuilder, PersistentMap } from '../../core/map.js'
import { kindOf } from '../../core/protocol.js'
import { load, PrefixMap } from './prefix-map.js'

/** The prefix searches of a trie and of its builder. k is the length of the argument. */
export interface TrieReads<V> {
  /** Whether any key starts with `prefix`. O(k). */
  hasPrefix(prefix: string): boolean
  /** The entries whose keys start with `prefix`, as a trie that shares their nodes. O(k). */
  withPrefix(prefix: string): Trie<V>
  /** The longest key that `text` starts with, or `undefined`. O(k). */
  longestPrefixOf(text: string): string | undefined
}

/**
 * A persistent map from strings, in order of code units, that can be searched by prefix. Where
 * `PersistentMap` states O(log n), a trie takes O(k) for a key of length k.
 */
export interface Trie<V> extends PersistentMap<string, V>, TrieReads<V> {
  map<W>(transform: (value: V, key: string) => W): Trie<W>
  transient(): TrieBuilder<V>
  withMutations(edit: (builder: TrieBuilder<V>) => void): this
}

/** A mutable trie that writes in place. An iterator sees the entries as they were when it was made. */
export interface TrieBuilder<V> extends MapBuilder<string, V>, TrieReads<V> {
  persistent(): Trie<V>
}

/** Makes tries. Loading costs O(total length of the keys), and is quickest where they ascend. */
export interface TrieFactory {
  /** An empty trie. O(1). */
  empty<V>(): Trie<V>
  /** A trie of the entries. */
  from<V>(entries: Iterable<readonly [string, V]>, options?: DuplicateOptions): Trie<V>
  /** A trie of the entries. */
  of<V>(...entries: (readonly [string, V])[]): Trie<V>
  /** A trie of an object's own enumerable properties. */
  fromObject<V>(object: Readonly<Record<string, V>>): Trie<V>
  /** A trie in which each of the keys has the value `true`. */
  fromKeys(keys: Iterable<string>): Trie<true>
  /** Whether a value is a trie. O(1). */
  is(value: unknown): value is Trie<unknown>
}

function from<V>(entries: Iterable<readonly [string, V]>, options?: DuplicateOptions): Trie<V> {
  const decide = decideDuplicate(checkOnDuplicate(options, 'replace'))
  return new PrefixMap<V>(load(entries, decide)) as unknown as Trie<V>
}

function* marked(keys: Iterable<string>): Iterable<[string, true]> {
  for (const key of checkIterable('keys', keys)) yield [key, true]
}

/** Makes tries: maps from strings that can be searched by prefix. */
export const Trie: TrieFactory = {
  empty: () => from([]),
  from,
  of: (...entries) => from(entries),
  fromObject: (object) => from(entriesOfObject(object)),
  fromKeys: (keys) => from(marked(keys)),
  is: (value): value is Trie<unknown> => kindOf(value) === 'Trie',
}
