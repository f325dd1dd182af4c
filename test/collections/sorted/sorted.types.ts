import { ABSENT, BPlusTree, compareBy, reversed, SortedMap, SortedSet } from 'perdure'
import type { PersistentMap, PersistentSet } from 'perdure'
import { Ord } from 'fp-ts/lib/number.js'
import { expectTypeOf } from 'vitest'

const map = SortedMap.from([[1, 'a']], Ord)
expectTypeOf(map).toEqualTypeOf<SortedMap<number, string>>()
expectTypeOf(map).toExtend<PersistentMap<number, string>>()
expectTypeOf(map).not.toExtend<ReadonlyMap<number, string>>()
expectTypeOf(map.get(1)).toEqualTypeOf<string | undefined>()
expectTypeOf(map.get(1, 'none')).toEqualTypeOf<string>()
expectTypeOf(map.map((value) => value.length)).toEqualTypeOf<SortedMap<number, number>>()
expectTypeOf(map.alter(1, (value) => value ?? ABSENT)).toEqualTypeOf<typeof map>()
expectTypeOf(map.transient().set(2, 'b').persistent()).toEqualTypeOf<typeof map>()
expectTypeOf(map.transient().delete(1)).toEqualTypeOf<boolean>()
expectTypeOf(map.floor(1)).toEqualTypeOf<[number, string] | undefined>()
expectTypeOf(SortedMap.from([[1, 'a']], { compare: reversed() })).toEqualTypeOf<typeof map>()
// @ts-expect-error The key has the wrong type.
map.set('1', 'a')

const set = SortedSet.from([{ id: 1 }], { compare: compareBy((row) => row.id), tree: BPlusTree })
expectTypeOf(set).toEqualTypeOf<SortedSet<{ id: number }>>()
expectTypeOf(set).toExtend<PersistentSet<{ id: number }>>()
expectTypeOf(set).not.toExtend<ReadonlySet<{ id: number }>>()
expectTypeOf(set.map((row) => row.id, {})).toEqualTypeOf<SortedSet<number>>()
expectTypeOf(SortedSet.empty<number>({ tree: BPlusTree }).first()).toEqualTypeOf<
  number | undefined
>()
