import { ArrayStack, Deque, LinkedList, Queue, RingBuffer, Stack, Vector } from 'perdure'
import type { CollectionIterator, OrderedMap, Splice, VectorBuilder } from 'perdure'
import { createSlice } from '@reduxjs/toolkit'
import { expectTypeOf } from 'vitest'

const vector = Vector.of(1, 2)
expectTypeOf(vector).toEqualTypeOf<Vector<number>>()
expectTypeOf(vector.get(0)).toEqualTypeOf<number | undefined>()
expectTypeOf(vector.get(0, 'none')).toEqualTypeOf<number | string>()
expectTypeOf(vector.map(String).pop()).toEqualTypeOf<Vector<string>>()
expectTypeOf([...vector.diff(vector)]).toEqualTypeOf<Splice<number>[]>()
expectTypeOf(vector.transient().push(3)).toEqualTypeOf<VectorBuilder<number>>()
expectTypeOf(vector.transient().pop()).toEqualTypeOf<number | undefined>()
expectTypeOf(
  Vector.of<string | null>().filter((text): text is string => text !== null),
).toEqualTypeOf<Vector<string>>()
expectTypeOf(vector.entries()).toEqualTypeOf<CollectionIterator<[number, number]>>()
expectTypeOf(vector.groupBy(String)).toEqualTypeOf<OrderedMap<string, Vector<number>>>()
expectTypeOf(vector.sortBy(String, (a, b) => a.localeCompare(b))).toEqualTypeOf<Vector<number>>()
expectTypeOf(
  Vector.of<string | null>().findLast((text): text is string => text !== null),
).toEqualTypeOf<string | undefined>()
// @ts-expect-error The element has the wrong type.
vector.push('3')

expectTypeOf(ArrayStack.of(1).pop()).toEqualTypeOf(Stack.of(1))
expectTypeOf(Deque.of(1).popBack().last()).toEqualTypeOf<number | undefined>()
expectTypeOf(LinkedList.of(1).map(String)).toEqualTypeOf<LinkedList<string>>()
expectTypeOf(RingBuffer.from([1], { capacity: 2 }).dequeue()).toEqualTypeOf<RingBuffer<number>>()
// @ts-expect-error A ring buffer needs a capacity.
RingBuffer.empty()

createSlice({
  name: 'sequences',
  initialState: { vector, queue: Queue.empty<{ id: number }>() },
  reducers: {
    add(state) {
      state.vector = state.vector.push(1)
      state.queue = state.queue.enqueue({ id: 1 })
    },
  },
})
