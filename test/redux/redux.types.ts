import { configureStore, createSlice, current, isAnyOf, type PayloadAction } from '@reduxjs/toolkit'
import { HashMap, type Table, type UndoHistory } from 'perdure'
import {
  createTableAdapter,
  jump,
  middlewareOptions,
  undo,
  undoable,
  type TableState,
} from 'perdure/redux'
import { expectTypeOf } from 'vitest'

interface Book {
  readonly id: number
  readonly isbn: string
  readonly tags: readonly string[]
}

// The toolkit's ways to call it.
expectTypeOf(createTableAdapter<Book>().selectId).returns.toEqualTypeOf<number>()
expectTypeOf(createTableAdapter({ selectId: (b: Book) => b.isbn }).selectId).returns.toBeString()
const byIsbn = createTableAdapter<Book, string>({
  selectId: (book) => book.isbn,
  sortComparer: (a, b) => a.id - b.id,
})
expectTypeOf(byIsbn.getInitialState().table.by('sorted').at(0)).toEqualTypeOf<Book | undefined>()
createTableAdapter<Book>({ sortComparer: (a, b) => a.id - b.id })
  .getInitialState()
  .table.by('sorted')
createTableAdapter<Book>({ sortComparer: false, indexes: { isbn: (book) => book.isbn } })
// @ts-expect-error There is no sortComparer.
createTableAdapter<Book>().getInitialState().table.by('sorted')
// @ts-expect-error A row without an `id` needs a selectId.
createTableAdapter<{ isbn: string }>()

const adapter = createTableAdapter({
  sortComparer: (a: Book, b: Book) => a.id - b.id,
  indexes: {
    isbn: (book: Book) => book.isbn,
    tag: { key: (book: Book) => book.tags, multi: true },
  },
})
const annotated: TableState<Book, number> = adapter.getInitialState()
adapter.addOne(annotated, { id: 1, isbn: '', tags: [] })

const books = createSlice({
  name: 'books',
  initialState: adapter.getInitialState({
    form: { id: 0, isbn: '', tags: [] as string[] },
    saved: HashMap.empty<number, Book>(),
  }),
  reducers: {
    added: adapter.addOne,
    loaded: adapter.setAll,
    updated: adapter.updateOne,
    removed: adapter.removeMany,
    cleared: adapter.removeAll,
    submitted(state, action: PayloadAction<Book[]>) {
      adapter.upsertMany(state, action)
      adapter.addOne(state, state.form)
      adapter.removeMany(state, { where: { isbn: '' } })
      adapter.editOne(state, 1, (book) => {
        book.tags.push('new')
      })
      adapter.getSelectors().selectTotal(state)
      state.table = state.table.delete(2)
      state.saved = state.saved.set(state.form.id, current(state.form))
    },
  },
  extraReducers: (builder) => builder.addCase('reset', adapter.removeAll),
  selectors: { ...adapter.getSelectors() },
})
const { added, updated, removed, cleared } = books.actions
expectTypeOf(added).parameter(0).toEqualTypeOf<Book>()
expectTypeOf(removed).parameter(0).toEqualTypeOf<readonly number[]>()
cleared()
// @ts-expect-error A book has no such field.
updated({ id: 1, changes: { pages: 1 } })

const reducer = {
  books: undoable(books.reducer, {
    exclude: ['form'],
    filter: isAnyOf(added, updated),
    groupBy: (action, state) => (updated.match(action) ? state.form.id : null),
  }),
}
const store = configureStore({
  reducer,
  preloadedState: { books: books.getInitialState() },
  middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
})
configureStore({ reducer, preloadedState: store.getState() })
store.dispatch(undo())
store.dispatch((dispatch) => dispatch(jump(-2)))
// @ts-expect-error The state has no such field.
undoable(books.reducer, { exclude: ['zoom'] })

// Written in place, beside the middleware, it keeps the state's type too.
const inline = configureStore({
  reducer: { books: undoable(books.reducer, { limit: 5 }) },
  middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
})
expectTypeOf(inline.getState()).toEqualTypeOf<Root>()
const whole = configureStore({
  reducer: undoable(books.reducer, { groupBy: (action) => action.type }),
  middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
})
expectTypeOf(whole.getState()).toEqualTypeOf<Root['books']>()

type Root = ReturnType<typeof store.getState>
expectTypeOf<Root['books']>().toEqualTypeOf<UndoHistory<ReturnType<typeof books.reducer>>>()
const { selectIds, selectTable } = adapter.getSelectors((state: Root) => state.books.present)
expectTypeOf(selectIds).returns.toEqualTypeOf<number[]>()
const table = selectTable(store.getState())
expectTypeOf(table).toExtend<Table<Book, number>>()
expectTypeOf(table.by('tag').getAll('new')).toEqualTypeOf<Book[]>()
// @ts-expect-error There is no such index.
table.by('author')
// @ts-expect-error The keys of this index are strings.
table.by('isbn').getAll(1)
