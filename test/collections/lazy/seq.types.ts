import { HashMap, HashSet, reversed, seq, SortedSet, structural, Vector } from 'perdure'
import { expectTypeOf } from 'vitest'

const numbers = seq([1, 'a']).filter((value): value is number => typeof value === 'number')

expectTypeOf(numbers.toArray()).toEqualTypeOf<number[]>()
expectTypeOf(
  seq(function* () {
    yield 'a'
  }).first(),
).toEqualTypeOf<string | undefined>()
expectTypeOf(numbers.into(HashSet)).toEqualTypeOf<HashSet<number>>()
expectTypeOf(numbers.into(HashSet, { equality: structural })).toEqualTypeOf<HashSet<number>>()
expectTypeOf(numbers.into(SortedSet, { compare: reversed() })).toEqualTypeOf<SortedSet<number>>()
expectTypeOf(numbers.into(SortedSet, { compare: (a, b) => a - b })).toEqualTypeOf<
  SortedSet<number>
>()
expectTypeOf(numbers.into(Vector)).toEqualTypeOf<Vector<number>>()
expectTypeOf(numbers.zip('ab').into(HashMap)).toEqualTypeOf<HashMap<number, string>>()
expectTypeOf(numbers.groupBy(String).get('1')).toEqualTypeOf<Vector<number> | undefined>()
expectTypeOf(numbers.zip(() => 'ab').toArray()).toEqualTypeOf<[number, string][]>()
expectTypeOf(numbers.concat(() => 'ab', 'c').toArray()).toEqualTypeOf<(number | string)[]>()

// @ts-expect-error: a map needs entries
numbers.into(HashMap)
