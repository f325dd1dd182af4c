import { ArraySet, byKey, DynamicSet, HashMap, HashSet, OrderedMap, OrderedSet } from 'perdure'
import { structural, type PersistentMap, type PersistentSet } from 'perdure'
import { expectTypeOf } from 'vitest'

type Row = { id: number; name: string }
declare const rows: Row[]

const map = HashMap.from([[1, 'a']])
expectTypeOf(map).toEqualTypeOf<HashMap<number, string>>()
expectTypeOf(map).toExtend<PersistentMap<number, string>>()
expectTypeOf(map).not.toExtend<ReadonlyMap<number, string>>()
expectTypeOf(map.map((value) => value.length)).toEqualTypeOf<HashMap<number, number>>()
expectTypeOf(map.transient().set(2, 'b').persistent()).toEqualTypeOf<typeof map>()
expectTypeOf(OrderedMap.fromObject({ a: 1 })).toEqualTypeOf<OrderedMap<string, number>>()
// @ts-expect-error The key has the wrong type.
map.set('1', 'a')

const set = HashSet.from(rows, { equality: byKey((row) => row.id) })
expectTypeOf(set).toEqualTypeOf<HashSet<Row>>()
expectTypeOf(set).toExtend<PersistentSet<Row>>()
expectTypeOf(set).not.toExtend<ReadonlySet<Row>>()
expectTypeOf(set.map((row) => [row.id], { equality: structural })).toEqualTypeOf<
  HashSet<number[]>
>()
expectTypeOf(OrderedSet.from(rows, { equality: structural })).toEqualTypeOf<OrderedSet<Row>>()
expectTypeOf(ArraySet.of(1).union(new Set([2]))).toEqualTypeOf<ArraySet<number>>()
expectTypeOf(DynamicSet.of(1).withThreshold(4).representation).toEqualTypeOf<'array' | 'hash'>()
// @ts-expect-error The equality is for another type.
HashSet.from([1], { equality: byKey((row: Row) => row.id) })
