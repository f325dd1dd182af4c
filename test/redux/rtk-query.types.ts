import { configureStore } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query'
import type { Table } from 'perdure'
import { createTableAdapter, updateTableQuery, type TableState } from 'perdure/redux'

type Post = { id: number; likes: number }
const adapter = createTableAdapter<Post>()
declare const data: never

const api = createApi({
  baseQuery: fakeBaseQuery(),
  endpoints: (build) => ({
    posts: build.query<{ table: Table<Post, number> }, string>({ queryFn: () => ({ data }) }),
    all: build.query<TableState<Post, number>, void>({ queryFn: () => ({ data }) }),
  }),
})
const store = configureStore({
  reducer: { [api.reducerPath]: api.reducer },
  middleware: (defaults) => defaults().concat(api.middleware),
})

store
  .dispatch(
    updateTableQuery(api, 'posts', 'news', (draft) => {
      draft.table = draft.table.update(1, (post) => ({ ...post, likes: post.likes + 1 }))
    }),
  )
  .undo()
store.dispatch(
  updateTableQuery(api, 'all', undefined, (draft) => {
    adapter.removeOne(draft, 1)
  }),
)

// @ts-expect-error: no such endpoint
updateTableQuery(api, 'post', 'news', () => {})
// @ts-expect-error: an argument of another type
updateTableQuery(api, 'posts', 1, () => {})
// @ts-expect-error: no such field
updateTableQuery(api, 'posts', 'news', (draft) => void draft.tables)
