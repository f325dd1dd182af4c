// What sets the kinds of map and set apart: their options, their factories and their fingerprints.

import type { DiffVisitor } from '../../core/keyed.js'
import { show } from '../../core/print.js'
import { inRightForm } from '../../collections/hashed/dynamic-engine.js'
import type { HashedVersion } from '../../collections/hashed/rules.js'
import { ArraySet, DynamicSet } from '../../collections/hashed/index.js'
import type { HashedRules } from '../../collections/hashed/rules.js'
import * as sorted from '../../collections/sorted/index.js'
import type { TrieNode } from '../../nodes/champ/node.js'
import type { SortedRules } from '../../nodes/engine.js'
import { Trie } from '../../collections/trie/index.js'
import { SCANS_A_READ } from '../budget.js'
import type { Run } from '../fingerprint/arithmetic.js'
import type { Digester } from '../fingerprint/digester.js'
import { hashRun, iteratedRun, sortedRun, type DigestEntry } from '../fingerprint/trees.js'
import type { Fields } from '../format.js'
import type { Reader } from '../reader.js'
import type { Writer } from '../writer.js'
import type { Written } from './kind.js'

/** A map or set, by the primitives of src/core/keyed.ts. */
export interface Keyed extends Iterable<unknown> {
  readonly root: unknown
  readonly rules?: Partial<HashedRules & SortedRules>
  readonly size: number
  readonly representation?: 'array' | 'hash'
  has(key: unknown): boolean
  get(key: unknown, fallback: unknown): unknown
  forEach(visit: (value: unknown, key: unknown) => void): void
  write(key: unknown, value: unknown): unknown
  transient(): Keyed & { persistent(): Keyed }
  isCompatible(other: unknown): boolean
  compareWith(newer: Keyed, visit: DiffVisitor): boolean
}

export interface Form {
  readonly fields: readonly string[]
  write(collection: Keyed, writer: Writer): Written
  build(elements: unknown[], node: Fields, reader: Reader): Keyed
  digest(collection: Keyed, digester: Digester, entry: DigestEntry): number[]
}

interface Factory {
  from(elements: never, options: never): unknown
}

/** The factories sort and hash afresh, so no order of keys in a file can break a tree. */
function build(factory: Factory, elements: unknown[], options?: object): Keyed {
  return factory.from(elements as never, { ...options, onDuplicate: 'throw' } as never) as Keyed
}

function hashOptions(node: Fields, reader: Reader): object {
  return { equality: reader.option(node, 'equality'), copy: reader.option(node, 'copy') }
}

export function hashedForm(
  factory: Factory,
  run: (collection: Keyed, entry: DigestEntry) => Run,
): Form {
  return {
    fields: ['equality', 'copy'],
    write: ({ rules }, writer) => ({
      equality: writer.option('equality', rules!.equality),
      copy: writer.option('copy', rules!.copy),
    }),
    build: (elements, node, reader) => build(factory, elements, hashOptions(node, reader)),
    digest: (collection, _, entry) => run(collection, entry).digest(),
  }
}

/** Each value that enters a flat array is compared with all before it, at a fraction of a read's cost. */
function spendOnScans(count: number, reader: Reader): void {
  reader.budget.spend((count * count) / SCANS_A_READ)
}

const flatForm = hashedForm(ArraySet, iteratedRun)

export const arrayForm: Form = {
  ...flatForm,
  build(values, node, reader) {
    spendOnScans(values.length, reader)
    return flatForm.build(values, node, reader)
  },
}

export const dynamicForm: Form = {
  fields: [...flatForm.fields, 'threshold', 'representation'],
  write: (set, writer) => ({
    ...flatForm.write(set, writer),
    threshold: writer.value(set.rules!.threshold),
    representation: set.representation,
  }),
  build(values, node, reader) {
    const options = {
      ...hashOptions(node, reader),
      threshold: reader.at(node, 'threshold') as number,
    }
    const representation = reader.text(node, 'representation')
    if (representation === 'array') {
      spendOnScans(values.length, reader)
      return build(DynamicSet, values, options)
    }
    if (representation !== 'hash')
      throw new RangeError(`unknown representation ${show(representation)}`)
    // A set that has shrunk stays hashed below its threshold, and so keeps that order.
    const empty = build(DynamicSet, [], options) as unknown as HashedVersion
    const trie = build(DynamicSet, values, { ...options, threshold: 1 }).root as TrieNode
    return empty.withRoot(inRightForm(trie, false, empty.rules)) as unknown as Keyed
  },
  digest: (set, digester, entry) => [
    digester.of(set.rules!.threshold),
    digester.of(set.representation),
    ...(set.representation === 'hash' ? hashRun : iteratedRun)(set, entry).digest(),
  ],
}

const TREES = new Map<string, Factory>([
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

/** The natural order of another build of the library is the natural order too. */
export function writeOrder(
  rules: Partial<Pick<SortedRules, 'order' | 'natural'>>,
  writer: Writer,
): Written {
  return { compare: rules.natural ? undefined : writer.option('compare', rules.order) }
}

export function sortedForm(isMap: boolean): Form {
  return {
    fields: ['tree', ...SKIP_LIST_OPTIONS, 'compare', 'copy'],
    write({ rules }, writer) {
      const { name, settings } = rules!.engine!
      return {
        tree: name,
        ...Object.fromEntries(
          settingsOf(name).map((one) => [one, writer.value((settings as Fields)[one])]),
        ),
        ...writeOrder(rules!, writer),
        copy: writer.option('copy', rules!.copy),
      }
    },
    build(elements, node, reader) {
      const name = reader.text(node, 'tree')
      const tree = TREES.get(name)
      if (!tree) throw new RangeError(`unknown tree ${show(name)}`)
      const stray = SKIP_LIST_OPTIONS.find((one) => one in node && !settingsOf(name).includes(one))
      if (stray) throw new RangeError(`unknown field ${show(stray)}`)
      const options = {
        ...Object.fromEntries(settingsOf(name).map((one) => [one, reader.at(node, one)])),
        compare: reader.option(node, 'compare'),
        copy: reader.option(node, 'copy'),
      }
      return isMap
        ? build(tree, elements, options)
        : build(sorted.SortedSet, elements, { ...options, tree })
    },
    digest: (collection, digester, entry) => [
      digester.of(collection.rules!.engine!.name),
      ...sortedRun(collection, entry).digest(),
    ],
  }
}

export const trieForm: Form = {
  fields: [],
  write: () => ({}),
  build: (entries) => build(Trie, entries),
  digest: (trie, _, entry) => iteratedRun(trie, entry).digest(),
}
