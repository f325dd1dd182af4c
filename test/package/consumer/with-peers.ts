// A user's program that uses each optional peer.
import { writeFileSync } from 'node:fs'
import { configureStore, createSlice } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import { pipe } from 'fp-ts/lib/function.js'
import { HashMap as Maps } from 'perdure'
import { Vector } from 'perdure/fp'
import * as HashMap from 'perdure/fp/HashMap'
import { createConsumer, createProducer } from 'perdure/queue'
import { connect, loadConfig } from 'perdure/queue/config'
import { kafkaTransport } from 'perdure/queue/kafka'
import {
  createTableAdapter,
  middlewareOptions,
  undo,
  undoable,
  updateTableQuery,
} from 'perdure/redux'

const adapter = createTableAdapter<{ id: number; title: string }>()
const todos = createSlice({
  name: 'todos',
  initialState: adapter.getInitialState(),
  reducers: { added: adapter.addOne },
})
const store = configureStore({
  reducer: { todos: undoable(todos.reducer) },
  middleware: (defaults) => defaults(middlewareOptions),
})
store.dispatch(todos.actions.added({ id: 1, title: 'Install' }))
const added: number = store.getState().todos.present.table.size
store.dispatch(undo())

const found = pipe(Maps.empty<string, number>(), HashMap.upsertAt('a', 1), HashMap.lookup('a'))

console.log(added, store.getState().todos.present.table.size, found._tag, String(Vector.of(1)))

async function undoOneUpdate() {
  const api = createApi({
    baseQuery: () => ({ data: adapter.getInitialState(undefined, [{ id: 1, title: 'a' }]) }),
    endpoints: (build) => ({
      todos: build.query<ReturnType<typeof todos.reducer>, void>({ query: () => undefined }),
    }),
  })
  const cache = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults(middlewareOptions).concat(api.middleware),
  })
  await cache.dispatch(api.endpoints.todos.initiate())
  const add = (id: number) =>
    updateTableQuery(
      api,
      'todos',
      undefined,
      (draft) => void adapter.addOne(draft, { id, title: 'b' }),
    )
  const first = cache.dispatch(add(3))
  cache.dispatch(add(2))
  first.undo()
  const { data } = api.endpoints.todos.select()(cache.getState())
  console.log(adapter.getSelectors().selectIds(data!).join(), data!.table.size)
}

async function sendOneMessage() {
  const url = process.env.REDIS_URL
  const server = url
    ? `url: ${url}
key_prefix: check${process.pid}
`
    : ''
  writeFileSync(
    'queue.yaml',
    `${server}topic: mail
`,
  )
  const config = await loadConfig('queue.yaml')
  console.log(config.topic, typeof kafkaTransport)
  const transport = connect(config)
  await createProducer<string>({ transport, topic: 'mail' }).send('hello')
  const stop = new AbortController()
  function handler({ data }: { data: unknown }) {
    console.log(data)
    stop.abort()
  }
  await createConsumer({ transport, topic: 'mail', handler }).run({ signal: stop.signal })
  await transport.close()
}

void undoOneUpdate().then(sendOneMessage)
