// What sets the kinds of map and set apart: their options, their factories and their fingerprints.

import { shrunkDynamicSet } from '../../collections/hashed/dynamic-set.js'
import { ArraySet, DynamicSet, type HashOptions } from '../../collections/hashed/index.js'
import type { HashedState } from '../../collections/hashed/rules.js'
import * as sorted from '../../collections/sorted/index.js'
import type { SortedState } from '../../collections/sorted/rules.js'
import { Trie } from '../../collections/trie/index.js'
import { refuse, type DuplicateOptions } from '../../core/checks.js'
import { show } from '../../core/print.js'
import type { Run } from '../fingerprint/arithmetic.js'
import { hashRun, iteratedRun, sortedRun, type DigestEntry } from '../fingerprint/trees.js'
import type { Digest, Reader, Writer, Written } from '../form.js'
import type { Fields, Json } from '../format.js'
import type { Entry, Keyed } from './keyed-diff.js'

/** `Element` is an entry for a map, and a value for a set. */
export interface KeyedOptions<T, Element> {
  readonly fields: readonly string[]
  write(collection: T, writer: Writer): Written
  build(elements: Element[], node: Fields, reader: Reader): object
  digest(collection: T, digest: Digest, entry: DigestEntry): number[]
}

/** The factories sort and hash afresh, so no order of keys in a file can break a tree. */
const DISTINCT: DuplicateOptions = { onDuplicate: 'throw' }

export const HASH_FIELDS = ['equality', 'copy']

export function writeHashOptions(
  { equality, copy }: HashOptions<unknown>,
  writer: Writer,
): Written {
  return { equality: writer.option('equality', equality), copy: writer.option('copy', copy) }
}

export function readHashOptions(node: Fields, reader: Reader): HashOptions<unknown> {
  return { equality: reader.option(node, 'equality'), copy: reader.option(node, 'copy') }
}

export function hashedOptions<T extends HashedState, Element>(
  from: (elements: Element[], options: HashOptions<unknown> & DuplicateOptions) => object,
  run: (collection: T, entry: DigestEntry) => Run,
): KeyedOptions<T, Element> {
  return {
    fields: HASH_FIELDS,
    write: ({ rules }, writer) => writeHashOptions(rules, writer),
    build: (elements, node, reader) =>
      from(elements, { ...readHashOptions(node, reader), ...DISTINCT }),
    digest: (collection, _, entry) => run(collection, entry).digest(),
  }
}

export const arrayOptions: KeyedOptions<Keyed & HashedState, unknown> = {
  fields: HASH_FIELDS,
  write(set, writer) {
    writer.scans(set)
    return writeHashOptions(set.rules, writer)
  },
  build(values, node, reader) {
    reader.budget.spendOnScans(values.length)
    return ArraySet.from(values, { ...readHashOptions(node, reader), ...DISTINCT })
  },
  digest: (set, _, entry) => iteratedRun(set, entry).digest(),
}

export type Dynamic = Keyed &
  HashedState<object> &
  Pick<DynamicSet<unknown>, 'threshold' | 'representation'>

export const dynamicOptions: KeyedOptions<Dynamic, unknown> = {
  fields: [...HASH_FIELDS, 'threshold', 'representation'],
  write({ size, rules, threshold, representation }, writer) {
    if (representation === 'array') writer.scans({ size, rules })
    return {
      ...writeHashOptions(rules, writer),
      threshold: writer.value(threshold),
      representation,
    }
  },
  build(values, node, reader) {
    const threshold = reader.number(node, 'threshold')
    const options = { ...readHashOptions(node, reader), ...DISTINCT, threshold }
    const representation = reader.text(node, 'representation')
    if (representation === 'hash') return shrunkDynamicSet(values, options)
    if (representation !== 'array') {
      throw new RangeError(`unknown representation ${show(representation)}`)
    }
    reader.budget.spendOnScans(values.length)
    return DynamicSet.from(values, options)
  },
  digest: (set, digest, entry) => [
    digest(set.threshold),
    digest(set.representation),
    ...(set.representation === 'hash' ? hashRun : iteratedRun)(set, entry).digest(),
  ],
}

type Tree = sorted.SortedMapFactory<object>

const TREES = new Map<string, Tree>([
  ['BPlusTree', sorted.BPlusTree],
  ['TwoThreeTree', sorted.TwoThreeTree],
  ['AvlTree', sorted.AvlTree],
  ['RedBlackTree', sorted.RedBlackTree],
  ['WeightBalancedTree', sorted.WeightBalancedTree],
  ['BinarySearchTree', sorted.BinarySearchTree],
  ['SkipList', sorted.SkipList],
])

/** The only settings of a tree that a user chooses. */
const SKIP_LIST_OPTIONS = ['maxLevel', 'p', 'seed']
const settingsOf = (tree: string): string[] => (tree === 'SkipList' ? SKIP_LIST_OPTIONS : [])

/** The natural order is the default, and is left out. */
export function writeOrder(
  { order, natural }: { readonly order: unknown; readonly natural: boolean },
  writer: Writer,
): Json | undefined {
  return natural ? undefined : writer.option('compare', order)
}

export type Sorted = Keyed & SortedState

export function sortedOptions<Element>(
  from: (elements: Element[], tree: Tree, options: sorted.SortedOptions<unknown>) => object,
): KeyedOptions<Sorted, Element> {
  return {
    fields: ['tree', ...SKIP_LIST_OPTIONS, 'compare', 'copy'],
    write({ rules }, writer) {
      const { name, settings } = rules.engine
      return {
        tree: name,
        ...Object.fromEntries(settingsOf(name).map((one) => [one, writer.value(settings?.[one])])),
        compare: writeOrder(rules, writer),
        copy: writer.option('copy', rules.copy),
      }
    },
    build(elements, node, reader) {
      const name = reader.text(node, 'tree')
      const tree = TREES.get(name)
      if (!tree) throw new RangeError(`unknown tree ${show(name)}`)
      const stray = SKIP_LIST_OPTIONS.find((one) => one in node && !settingsOf(name).includes(one))
      if (stray) throw new RangeError(`unknown field ${show(stray)}`)
      return from(elements, tree, {
        ...Object.fromEntries(settingsOf(name).map((one) => [one, reader.number(node, one)])),
        compare: reader.option(node, 'compare'),
        copy: reader.option(node, 'copy'),
        ...DISTINCT,
      })
    },
    digest: (collection, digest, entry) => [
      digest(collection.rules.engine.name),
      ...sortedRun(collection, entry).digest(),
    ],
  }
}

const withTextKey = ([key, value]: Entry): [string, unknown] =>
  typeof key === 'string' ? [key, value] : refuse('a key', 'a string', key)

export const trieOptions: KeyedOptions<Keyed, Entry> = {
  fields: [],
  write: () => ({}),
  build: (entries) => Trie.from(entries.map(withTextKey), DISTINCT),
  digest: (trie, _, entry) => iteratedRun(trie, entry).digest(),
}
