import { createSlice } from '@reduxjs/toolkit'
import { OrderedMap, OrderedSet, Table, type TableDefinition, type TableIndex } from 'perdure'
import { createTableAdapter, type TableAdapterOptions, type TableState } from 'perdure/redux'
import { expectTypeOf } from 'vitest'

interface Book {
  id: number
  isbn: string
  author: string
  tags: string[]
}
declare const books: Book[]

// No type argument.
const inferred = Table.empty({ id: (b: Book) => b.id, indexes: { author: (b) => b.author } })
expectTypeOf(inferred).toEqualTypeOf<Table<Book, number, { author: string }>>()
expectTypeOf(Table.empty({ id: (b: Book) => b.id })).toEqualTypeOf<Table<Book, number>>()

// One or two type arguments leave the names of the indexes unknown.
const one = Table.empty<Book>({ id: (b) => b.id, indexes: { author: (b) => b.author } })
const two = Table.empty<Book, string>({ id: (b) => b.isbn, indexes: { author: (b) => b.author } })
expectTypeOf(one).toEqualTypeOf<Table<Book, number>>()
expectTypeOf(two).toEqualTypeOf<Table<Book, string>>()
expectTypeOf(Table.from<Book>(books, { id: (b) => b.id })).toExtend<Table<Book, number>>()
Table.from<Book, string>(books, { id: (b) => b.isbn, onDuplicate: 'throw' }).get('0-1')
// @ts-expect-error The id is a number.
Table.empty<Book, number>({ id: (b) => b.isbn })

// Three type arguments.
type Indexes = { author: (book: Book) => string }
const three = Table.empty<Book, number, Indexes>({
  id: (b) => b.id,
  indexes: { author: (b) => b.author },
})
expectTypeOf(three).toEqualTypeOf(inferred)

// A definition in a const, where `true` has widened to `boolean`.
const definition = {
  id: (b: Book) => b.id,
  indexes: {
    tag: { key: (b: Book) => b.tags, multi: true },
    isbn: { key: (b: Book) => b.isbn, unique: true, multi: false },
    shelf: { key: (b: Book) => [b.author, b.isbn], unique: true },
    tags: { key: (b: Book) => b.tags, multi: false as const },
  },
}
type Keys = { tag: string; isbn: string; shelf: string[]; tags: string[] }
const kept = Table.from(books, definition)
expectTypeOf(kept).toEqualTypeOf<Table<Book, number, Keys>>()
// @ts-expect-error A key of this index is one tag.
kept.by('tag').getAll(['sea'])
expectTypeOf([definition].map(Table.empty)[0].get(1)).toEqualTypeOf<Book | undefined>()
declare const annotated: TableDefinition<Book, number>
expectTypeOf(Table.empty(annotated)).toEqualTypeOf<Table<Book, number>>()

expectTypeOf(kept.by('shelf').range({ prefix: ['Verne'] })).toEqualTypeOf<
  TableIndex<Book, number, string[]>
>()
expectTypeOf(
  kept.move(1, { before: 2 }).replaceAll(books, { equals: (a, b) => a.isbn === b.isbn }),
).toEqualTypeOf(kept)
// @ts-expect-error A target has one side.
kept.move(1, { before: 2, after: 3 })
// @ts-expect-error Ids are numbers.
kept.move(1, { after: '2' })

const map = OrderedMap.fromObject({ a: 1 })
expectTypeOf(map.sort().reverse().slice(1).move('a', { after: 'b' })).toEqualTypeOf(map)
expectTypeOf(map.first()).toEqualTypeOf<[string, number] | undefined>()
expectTypeOf(OrderedSet.of('a').at(-1)).toEqualTypeOf<string | undefined>()

// The adapter learns its rows from whichever callback is annotated.
const byIndex = createTableAdapter({ indexes: { author: (b: Book) => b.author } })
expectTypeOf(byIndex.getInitialState()).toEqualTypeOf<
  TableState<Book, number, { author: string }>
>()
// @ts-expect-error The keys of this index are strings.
byIndex.getInitialState().table.by('author').getAll(1)
const byOptions = createTableAdapter({
  indexes: { tag: { key: (b: Book) => b.tags, multi: true } },
})
expectTypeOf(byOptions.getInitialState().table.by('tag').getAll('sea')).toEqualTypeOf<Book[]>()
const mixed = createTableAdapter({
  selectId: (b) => b.isbn,
  sortComparer: (a, b) => a.id - b.id,
  indexes: { author: (b: Book) => b.author },
}).getInitialState().table
expectTypeOf(mixed.by('author').indexOf).parameter(0).toBeString()
expectTypeOf(mixed.by('sorted').at(0)).toEqualTypeOf<Book | undefined>()
const bySelectId = createTableAdapter({
  selectId: (b: Book) => b.isbn,
  indexes: { author: (b) => b.author },
})
expectTypeOf(bySelectId.getInitialState()).toEqualTypeOf<
  TableState<Book, string, { author: string }>
>()

// With one type argument, and with options in a const.
const given = createTableAdapter<Book>({ indexes: { author: (b) => b.author } })
expectTypeOf(given.getInitialState()).toEqualTypeOf<TableState<Book, number>>()
const options = { indexes: definition.indexes }
expectTypeOf(createTableAdapter(options).getInitialState()).toEqualTypeOf<
  TableState<Book, number, Keys>
>()
export const wrapped = <Row extends { id: string }>(own: TableAdapterOptions<Row, Row['id']>) =>
  createTableAdapter(own)

export const indexed = <Row extends { id: string; name: string }>() =>
  createTableAdapter<Row>({ indexes: { name: (row) => row.name } })

const { moved } = createSlice({
  name: 'books',
  initialState: byIndex.getInitialState(),
  reducers: { moved: byIndex.moveOne },
}).actions
moved({ id: 1, before: 2 })
moved({ id: 1, after: 2 })
// @ts-expect-error A move needs a target.
moved({ id: 1 })
