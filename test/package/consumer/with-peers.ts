// A user's program that imports every entry point with an optional peer.
import { configureStore, createSlice } from '@reduxjs/toolkit'
import { pipe } from 'fp-ts/lib/function.js'
import { HashMap as Maps } from 'perdure'
import { Vector } from 'perdure/fp'
import * as HashMap from 'perdure/fp/HashMap'
import { loadConfig } from 'perdure/queue/config'
import { kafkaTransport } from 'perdure/queue/kafka'
import { redisTransport } from 'perdure/queue/redis'
import { createTableAdapter, middlewareOptions, undo, undoable } from 'perdure/redux'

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
console.log(typeof loadConfig, typeof kafkaTransport, typeof redisTransport)
