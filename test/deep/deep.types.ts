import type { BiMap, Deque, HashMap, HashSet, MultiMap, MultiSet, SegmentTree } from 'perdure'
import type { SortedMap, Stack, Table, Trie, UndoHistory, Vector } from 'perdure'
import { applyJsonPatch, deleteIn, diffDeep, getIn, mergeDeep, setIn } from 'perdure/deep'
import { merge3Deep, rebase, toJsonPatch, updateIn } from 'perdure/deep'
import { expectTypeOf } from 'vitest'

interface Card {
  id: number
  title: string
  tags: Vector<string>
  due?: Date
}

interface Tree {
  name: string
  children: Tree[]
}

declare const state: {
  cards: Table<Card, number, { title: string }>
  settings: { zoom: number; mode: 'dark' | 'light'; point: [number, string] }
  user: { name: string } | null
  byName: Record<string, number>
  native: ReadonlyMap<string, Set<number>>
  maps: HashMap<string, SortedMap<number, Trie<boolean>>>
  lists: Deque<Stack<SegmentTree<number>>>
  set: HashSet<string>
  links: MultiMap<string, number>
  counts: MultiSet<string>
  pairs: BiMap<string, number>
  history: UndoHistory<number>
  tree: Tree
}
type State = typeof state

expectTypeOf(getIn(state, ['settings', 'zoom'])).toEqualTypeOf<number>()
expectTypeOf(getIn(state, ['settings', 'point', 1])).toEqualTypeOf<string>()
expectTypeOf(getIn(state, ['cards', 1, 'tags', 0])).toEqualTypeOf<string | undefined>()
expectTypeOf(getIn(state, ['cards', 1, 'title'], null)).toEqualTypeOf<string | null>()
expectTypeOf(getIn(state, ['user', 'name'])).toEqualTypeOf<string | undefined>()
expectTypeOf(getIn(state, ['byName', 'x'])).toEqualTypeOf<number | undefined>()
expectTypeOf(getIn(state, ['native', 'x', 1])).toEqualTypeOf<number | undefined>()
expectTypeOf(getIn(state, ['maps', 'a', 1, 'b'])).toEqualTypeOf<boolean | undefined>()
expectTypeOf(getIn(state, ['lists', 0, 0, 0])).toEqualTypeOf<number | undefined>()
expectTypeOf(getIn(state, ['set', 'a'])).toEqualTypeOf<string | undefined>()
expectTypeOf(getIn(state, ['links', 'a'])).toEqualTypeOf<HashSet<number> | undefined>()
expectTypeOf(getIn(state, ['counts', 'a'])).toEqualTypeOf<number | undefined>()
expectTypeOf(getIn(state, ['pairs', 'a'])).toEqualTypeOf<number | undefined>()
expectTypeOf(getIn(state, ['tree', 'children', 0, 'children', 1, 'name'], '')).toExtend<string>()
expectTypeOf(getIn(state, diffDeep(state, state)[0].path)).toEqualTypeOf<unknown>()

declare const id: number
expectTypeOf(setIn(state, ['cards', id, 'due'], new Date())).toEqualTypeOf<State>()
expectTypeOf(
  updateIn(state, ['cards', id, 'tags'], (tags) => tags.push('a')),
).toEqualTypeOf<State>()
expectTypeOf(updateIn(state, ['settings', 'mode'], () => 'dark' as const)).toEqualTypeOf<State>()
expectTypeOf(deleteIn(state, ['cards', id])).toEqualTypeOf<State>()
expectTypeOf(
  mergeDeep(state, { cards: { 1: { title: 'a' } }, settings: { zoom: 2 } }),
).toEqualTypeOf<State>()
expectTypeOf(merge3Deep(state, state, state).merged).toEqualTypeOf<State>()
expectTypeOf(applyJsonPatch(state, toJsonPatch(state, state))).toEqualTypeOf<State>()
expectTypeOf(rebase(state.history, 1)).toEqualTypeOf<UndoHistory<number>>()

// @ts-expect-error There is no such field.
getIn(state, ['settings', 'zom'])
// @ts-expect-error The ids are numbers.
getIn(state, ['cards', '1'])
// @ts-expect-error A method is no step.
getIn(state, ['cards', 'size'])
// @ts-expect-error A number has no parts.
getIn(state, ['settings', 'zoom', 'toFixed'])
// @ts-expect-error A history is a leaf.
getIn(state, ['history', 'present'])
// @ts-expect-error A list of any strings may be no path.
getIn(state, ['settings'] as string[])
// @ts-expect-error A tag is a string.
setIn(state, ['cards', 1, 'tags', 0], 1)
// @ts-expect-error A tag is never undefined.
setIn(state, ['cards', 1, 'tags', 0], undefined)
// @ts-expect-error There is no such mode.
setIn(state, ['settings', 'mode'], 'dim')
// @ts-expect-error The result must be a number too.
updateIn(state, ['settings', 'zoom'], String)
deleteIn(state, ['cards', 1, 'due'])
deleteIn(state, ['byName', 'x'])
deleteIn(state, ['tree', 'children', 0])
// @ts-expect-error A title is a string.
mergeDeep(state, { cards: { 1: { title: 1 } } })
