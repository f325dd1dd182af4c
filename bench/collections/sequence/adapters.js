// Each library behind the same names. A contender's process loads one, so the calls stay monomorphic.

function sumOf(values) {
  let sum = 0
  for (const value of values) sum += value
  return sum
}

const COMMON = { toArray: (sequence) => [...sequence], iterate: sumOf }

export async function ourVector() {
  const { Vector } = await import('perdure')
  return {
    ...COMMON,
    from: (values) => Vector.from(values),
    get: (vector, index) => vector.get(index),
    set: (vector, index, value) => vector.set(index, value),
    pushBack: (vector, value) => vector.push(value),
    splice: (vector, start, count, items) => vector.splice(start, count, items),
    slice: (vector, start, end) => vector.slice(start, end),
    concat: (left, right) => left.concat(right),
  }
}

/** For `Deque` and `LinkedList`. */
export async function ourDeque(kind) {
  const factory = (await import('perdure'))[kind]
  return {
    ...COMMON,
    from: (values) => factory.from(values),
    pushBack: (deque, value) => deque.pushBack(value),
    pushFront: (deque, value) => deque.pushFront(value),
    popBack: (deque) => deque.popBack(),
    popFront: (deque) => deque.popFront(),
    first: (deque) => deque.first(),
  }
}

export async function ourQueue() {
  const { Queue } = await import('perdure')
  return {
    ...COMMON,
    from: (values) => Queue.from(values),
    pushBack: (queue, value) => queue.enqueue(value),
    popFront: (queue) => queue.dequeue(),
    first: (queue) => queue.peek(),
  }
}

export async function ourRingBuffer() {
  const { RingBuffer } = await import('perdure')
  return {
    ...COMMON,
    from: (values) => RingBuffer.from(values, { capacity: values.length, whenFull: 'overwrite' }),
    overwrite: (ring, value) => ring.enqueue(value),
  }
}

/** For our two stacks and Immutable's, which have the same verbs. */
export function stack(from) {
  return {
    ...COMMON,
    from,
    pushFront: (stack, value) => stack.push(value),
    popFront: (stack) => stack.pop(),
  }
}

export async function immutableList() {
  const { List } = await import('immutable')
  return {
    ...COMMON,
    from: (values) => List(values),
    get: (list, index) => list.get(index),
    set: (list, index, value) => list.set(index, value),
    pushBack: (list, value) => list.push(value),
    pushFront: (list, value) => list.unshift(value),
    popBack: (list) => list.pop(),
    popFront: (list) => list.shift(),
    first: (list) => list.first(),
    overwrite: (list, value) => list.shift().push(value),
    slice: (list, start, end) => list.slice(start, end),
    concat: (left, right) => left.concat(right),
  }
}

export async function funkiaList() {
  const { append, concat, from, insert, insertAll, nth, remove, slice, update } = (
    await import('list')
  ).default
  return {
    ...COMMON,
    from,
    get: (list, index) => nth(index, list),
    set: (list, index, value) => update(index, value, list),
    pushBack: (list, value) => append(value, list),
    splice(list, start, count, items) {
      if (count > 0) list = remove(start, count, list)
      if (items.length === 0) return list
      return items.length === 1
        ? insert(start, items[0], list)
        : insertAll(start, from(items), list)
    },
    slice: (list, start, end) => slice(start, end, list),
    concat,
  }
}

/** It writes in place and keeps no versions: the limit, not a rival. */
export function nativeArray() {
  return {
    ...COMMON,
    from: (values) => values.slice(),
    get: (array, index) => array[index],
    pushBack: (array, value) => (array.push(value), array),
    splice: (array, start, count, items) => (array.splice(start, count, ...items), array),
  }
}
