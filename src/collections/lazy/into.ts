import type { DuplicateOptions } from '../../core/checks.js'
import type { DisjointSet, DisjointSetFactory } from '../disjoint-set/index.js'
import type * as hashed from '../hashed/index.js'
import type { PriorityQueue, PriorityQueueFactory, PriorityQueueOptions } from '../heap/index.js'
import type { SegmentMonoid, SegmentTree, SegmentTreeFactory } from '../segment-tree/index.js'
import type * as sequence from '../sequence/index.js'
import type * as sorted from '../sorted/index.js'
import type { Trie, TrieFactory } from '../trie/index.js'

type KeyOptions<K> = hashed.HashOptions<NoInfer<K>> & DuplicateOptions

/** TypeScript cannot apply a factory's generic `from` to `T`, so each kind has its own overload. */
export interface Into<T> {
  /** Fills a collection: `into(HashSet, options)` is `HashSet.from(this, options)`. */
  into(factory: sequence.VectorFactory): sequence.Vector<T>
  into(factory: sequence.DequeFactory): sequence.Deque<T>
  into(factory: sequence.QueueFactory): sequence.Queue<T>
  into(factory: sequence.StackFactory): sequence.Stack<T>
  into(
    factory: sequence.RingBufferFactory,
    options: sequence.RingBufferOptions,
  ): sequence.RingBuffer<T>
  into(factory: PriorityQueueFactory, options?: PriorityQueueOptions<T>): PriorityQueue<T>
  into(factory: DisjointSetFactory, options?: hashed.HashOptions<T>): DisjointSet<T>
  into<TreeOptions = object>(
    factory: sorted.SortedSetFactory,
    options?: sorted.SortedSetOptions<T, TreeOptions> & DuplicateOptions,
  ): sorted.SortedSet<T>
  into(
    factory: hashed.DynamicSetFactory,
    options?: hashed.DynamicSetOptions<T> & DuplicateOptions,
  ): hashed.DynamicSet<T>
  into(factory: hashed.OrderedSetFactory, options?: KeyOptions<T>): hashed.OrderedSet<T>
  into(factory: hashed.HashSetFactory, options?: KeyOptions<T>): hashed.HashSet<T>
  into<K, V, TreeOptions>(
    this: Iterable<readonly [K, V]>,
    factory: sorted.SortedMapFactory<TreeOptions>,
    options?: NoInfer<sorted.SortedOptions<K> & DuplicateOptions & TreeOptions>,
  ): sorted.SortedMap<K, V>
  into<K, V>(
    this: Iterable<readonly [K, V]>,
    factory: hashed.OrderedMapFactory,
    options?: KeyOptions<K>,
  ): hashed.OrderedMap<K, V>
  into<K, V>(
    this: Iterable<readonly [K, V]>,
    factory: hashed.HashMapFactory,
    options?: KeyOptions<K>,
  ): hashed.HashMap<K, V>
  into<V>(
    this: Iterable<readonly [string, V]>,
    factory: TrieFactory,
    options?: DuplicateOptions,
  ): Trie<V>
  into(factory: SegmentTreeFactory, monoid: SegmentMonoid<T>): SegmentTree<T>
  into(factory: ArrayConstructor): T[]
  into<Options, Collection>(
    factory: { from: (values: Iterable<T>, options: Options) => Collection },
    options?: Options,
  ): Collection
}
