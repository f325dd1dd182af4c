import { checkIterable, checkOnDuplicate, entriesOfObject, refuse } from '../../core/checks.js'
import type { DuplicateOptions } from '../../core/checks.js'
import { hashString } from '../../core/hash.js'
import type { Yield, CollectionIterator } from '../../core/iterator.js'
import { decideDuplicate } from '../../core/keyed.js'
import type { MapBuilder, PersistentMap } from '../../core/map.js'
import { kindOf, NONE } from '../../core/protocol.js'
import type { KeyedRules } from '../../nodes/engine.js'
import { BaseMapBuilder } from '../keyed/map-builder.js'
import { BaseMap } from '../keyed/map.js'
import { checkTrieKey, load, trieRules } from './engine.js'
import { sizeOf, type TrieRoot } from './node.js'
import { longestPrefix, lookup, subtree, TrieIterator } from './read.js'
import { write } from './write.js'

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

function checkText(name: string, text: string): string {
  return typeof text === 'string' ? text : refuse(name, 'a string', text)
}

class TrieVersion<V> extends BaseMap<string, V, TrieBuilder<V>> implements Trie<V> {
  readonly size: number
  readonly root: TrieRoot
  readonly rules: KeyedRules

  constructor(root: TrieRoot) {
    super()
    this.size = sizeOf(root)
    this.root = root
    this.rules = trieRules
  }

  get [Symbol.toStringTag](): string {
    return 'Trie'
  }

  withRoot(root: TrieRoot): this {
    return root === this.root ? this : (new TrieVersion<V>(root) as this)
  }

  override get<Fallback = undefined>(key: string, fallback?: Fallback): V | Fallback {
    const value = lookup(this.root, checkTrieKey(key))
    return (value === NONE ? fallback : value) as V | Fallback
  }

  override set(key: string, value: V): this {
    return this.withRoot(write(this.root, checkTrieKey(key), value, undefined, null))
  }

  override delete(key: string): this {
    return this.withRoot(write(this.root, checkTrieKey(key), NONE, undefined, null))
  }

  override setAll(entries: Iterable<readonly [string, V]>): this {
    return this.size > 0 ? super.setAll(entries) : this.withRoot(load(entries))
  }

  protected override checkKey(key: string): void {
    checkTrieKey(key)
  }

  protected iterate<T>(yields: Yield): CollectionIterator<T> {
    return new TrieIterator(this.root, yields)
  }

  hasPrefix(prefix: string): boolean {
    return subtree(this.root, checkText('prefix', prefix)) !== null
  }

  longestPrefixOf(text: string): string | undefined {
    return longestPrefix(this.root, checkText('text', text))
  }

  withPrefix(prefix: string): this {
    return this.withRoot(subtree(this.root, checkText('prefix', prefix)))
  }

  map<W>(transform: (value: V, key: string) => W): Trie<W> {
    return this.mapValues(transform) as Trie<W>
  }

  transient(): TrieBuilder<V> {
    return new TrieEditor(this)
  }

  protected hasRulesOf(): boolean {
    return true
  }

  protected hashKey(key: string): number {
    return hashString(key)
  }
}

class TrieEditor<V> extends BaseMapBuilder<string, V, TrieVersion<V>> implements TrieBuilder<V> {
  get [Symbol.toStringTag](): string {
    return 'TrieBuilder'
  }

  protected override checkKey(key: string): void {
    checkTrieKey(key)
  }

  protected iterate<T>(yields: Yield): CollectionIterator<T> {
    return new TrieIterator(this.stableRoot(), yields)
  }

  hasPrefix(prefix: string): boolean {
    return subtree(this.root, checkText('prefix', prefix)) !== null
  }

  longestPrefixOf(text: string): string | undefined {
    return longestPrefix(this.root, checkText('text', text))
  }

  withPrefix(prefix: string): Trie<V> {
    return this.persistent().withPrefix(prefix)
  }
}

function from<V>(entries: Iterable<readonly [string, V]>, options?: DuplicateOptions): Trie<V> {
  const decide = decideDuplicate(checkOnDuplicate(options, 'replace'))
  return new TrieVersion<V>(load(entries, decide))
}

function* marked(keys: Iterable<string>): Iterable<[string, true]> {
  for (const key of checkIterable('keys', keys)) yield [key, true]
}

/** Makes tries: maps from strings that can be searched by prefix. */
export const Trie: TrieFactory = {
  empty: <V>() => new TrieVersion<V>(null),
  from,
  of: (...entries) => from(entries),
  fromObject: (object) => from(entriesOfObject(object)),
  fromKeys: (keys) => from(marked(keys)),
  is: (value): value is Trie<unknown> => kindOf(value) === 'Trie',
} satisfies TrieFactory
