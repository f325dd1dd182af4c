import { BaseMap, BaseMapBuilder } from '../../core/base-map.js'
import { checkEntry, checkIterable, refuse } from '../../core/checks.js'
import { InvalidKeyError } from '../../core/errors.js'
import { hashString } from '../../core/hash.js'
import type { Yield } from '../../core/iterator.js'
import { mergePlan, type Decide, type DiffVisitor, type MergePlan } from '../../core/keyed.js'
import type { MapBuilder } from '../../core/map.js'
import type { Owner } from '../../core/ownership.js'
import { kindOf, NONE } from '../../core/protocol.js'
import { diff, merge } from './algebra.js'
import { sizeOf, type TrieRoot } from './node.js'
import { longestPrefix, lookup, someEntry, subtree, TrieIterator } from './read.js'
import { AscendingLoader, write } from './write.js'

export interface TrieState {
  readonly root: TrieRoot
  readonly size: number
}

function checkKey(key: unknown): string {
  if (typeof key !== 'string') throw new InvalidKeyError(key, 'the keys of a Trie are strings')
  return key
}

function checkText(name: string, text: string): string {
  return typeof text === 'string' ? text : refuse(name, 'a string', text)
}

function get<V, Fallback>(root: TrieRoot, key: string, fallback?: Fallback): V | Fallback {
  const value = lookup(root, checkKey(key))
  return (value === NONE ? fallback : value) as V | Fallback
}

export function load(entries: Iterable<readonly [string, unknown]>, decide?: Decide): TrieRoot {
  const owner = {}
  let loader: AscendingLoader | undefined = new AscendingLoader()
  let root: TrieRoot = null
  for (const entry of checkIterable('entries', entries)) {
    const key = checkKey(checkEntry(entry)[0])
    if (loader?.add(key, entry[1])) continue
    root = write(loader ? loader.root() : root, key, entry[1], decide, owner)
    loader = undefined
  }
  return loader ? loader.root() : root
}

export class PrefixMap<V> extends BaseMap<string, V, MapBuilder<string, V>> implements TrieState {
  declare readonly root: TrieRoot
  declare readonly size: number

  constructor(root: TrieRoot) {
    super()
    this.root = root
    this.size = sizeOf(root)
  }

  get [Symbol.toStringTag](): string {
    return 'Trie'
  }

  withRoot(root: TrieRoot): this {
    return root === this.root ? this : (new PrefixMap(root) as this)
  }

  get<Fallback = undefined>(key: string, fallback?: Fallback): V | Fallback {
    return get(this.root, key, fallback)
  }

  hasPrefix(prefix: string): boolean {
    return subtree(this.root, checkText('prefix', prefix)) !== null
  }

  withPrefix(prefix: string): this {
    return this.withRoot(subtree(this.root, checkText('prefix', prefix)))
  }

  longestPrefixOf(text: string): string | undefined {
    return longestPrefix(this.root, checkText('text', text))
  }

  protected iterate<T>(yields: Yield): IterableIterator<T> {
    return new TrieIterator(this.root, yields)
  }

  override some(test: (value: V, key: string) => unknown): boolean {
    return someEntry(this.root, test as (value: unknown, key: string) => unknown)
  }

  write(key: string, value: unknown, decide?: Decide): this {
    return this.withRoot(write(this.root, checkKey(key), value, decide, null))
  }

  override setAll(entries: Iterable<readonly [string, V]>): this {
    return this.size > 0 ? super.setAll(entries) : this.withRoot(load(entries))
  }

  clear(): this {
    return this.withRoot(null)
  }

  transient(): MapBuilder<string, V> {
    return new PrefixMapBuilder(this)
  }

  protected isCompatible(other: unknown): boolean {
    return kindOf(other) === 'Trie'
  }

  transform(change: (value: V, key: string) => unknown): this {
    const both: MergePlan['both'] = (value, _, key) => change(value as V, key as string)
    return this.mergeNodes(this, mergePlan(false, false, undefined, both))
  }

  protected mergeNodes(other: this, plan: MergePlan): this {
    return this.withRoot(merge(this.root, other.root, plan))
  }

  compareWith(newer: this, visit: DiffVisitor): boolean {
    return diff(this.root, newer.root, visit)
  }

  protected hashKey(key: string): number {
    return hashString(key)
  }
}

class PrefixMapBuilder<V> extends BaseMapBuilder<string, V> implements TrieState {
  revision = 0
  declare root: TrieRoot
  declare size: number
  private owner: Owner = {}

  /** `version` is the last one given out or started from. */
  constructor(private version: PrefixMap<V>) {
    super()
    this.setRoot(version.root)
  }

  get [Symbol.toStringTag](): string {
    return 'TrieBuilder'
  }

  private setRoot(root: TrieRoot): this {
    this.root = root
    this.size = sizeOf(root)
    this.revision++
    return this
  }

  persistent(): PrefixMap<V> {
    this.owner = {}
    this.revision++
    return (this.version = this.version.withRoot(this.root))
  }

  get<Fallback = undefined>(key: string, fallback?: Fallback): V | Fallback {
    return get(this.root, key, fallback)
  }

  hasPrefix(prefix: string): boolean {
    return subtree(this.root, checkText('prefix', prefix)) !== null
  }

  withPrefix(prefix: string): PrefixMap<V> {
    return this.persistent().withPrefix(prefix)
  }

  longestPrefixOf(text: string): string | undefined {
    return longestPrefix(this.root, checkText('text', text))
  }

  protected iterate<T>(yields: Yield): IterableIterator<T> {
    return new TrieIterator(this.persistent().root, yields)
  }

  override some(test: (value: V, key: string) => unknown): boolean {
    return this.persistent().some(test)
  }

  write(key: string, value: unknown, decide?: Decide): this {
    return this.setRoot(write(this.root, checkKey(key), value, decide, this.owner))
  }

  clear(): this {
    return this.setRoot(null)
  }
}
