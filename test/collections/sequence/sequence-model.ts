import assert from 'node:assert/strict'
import fc from 'fast-check'
import { operation, stepModel, type Operation } from '../../support/model.js'

/** A version or a builder, and the array that it should iterate as. */
interface Pair {
  real: any
  model: unknown[]
}

interface World {
  versions: Pair[]
  builder: Pair
  /** Gives values that no step has used, so that a misplaced one shows. */
  fresh(count: number): number[]
}

interface Draw {
  /** Two places from 0 to the size, in order. */
  start: number
  end: number
  values: number[]
  other: Pair
}

/** A write: it edits the array in place, and gives the arguments of the call, or nothing to pass. */
type Write = (model: unknown[], draw: Draw) => unknown[] | undefined
/** A write as a method, with the read that tells what a builder answers, if not itself. */
type Verb = [method: string, write: Write, answer?: (model: unknown[]) => unknown]

const addLast: Write = (model, { values: [value] }) => (model.push(value), [value])
const addFirst: Write = (model, { values: [value] }) => (model.unshift(value), [value])
const addAll: Write = (model, { values }) => (model.push(...values), [values])
const dropFirst = (method: string): Verb => [method, (model) => (model.shift(), []), (m) => m[0]]
const dropLast = (method: string): Verb => [method, (model) => (model.pop(), []), (m) => m.at(-1)]

const keep = (model: unknown[], kept: unknown[]) => model.splice(0, model.length, ...kept)

const QUEUE: Verb[] = [['enqueue', addLast], ['enqueueAll', addAll], dropFirst('dequeue')]
const DEQUE: Verb[] = [
  ['pushBack', addLast],
  ['pushFront', addFirst],
  dropFirst('popFront'),
  dropLast('popBack'),
]
const STACK: Verb[] = [
  ['push', addFirst],
  ['pushAll', (model, { values }) => (values.forEach((v) => model.unshift(v)), [values])],
  dropFirst('pop'),
]
const VECTOR: Verb[] = [
  ['push', addLast],
  ['unshift', addFirst],
  ['pushAll', addAll],
  ['pushAll', (model, { other }) => (model.push(...other.model), [other.real])],
  dropFirst('shift'),
  dropLast('pop'),
  ['set', (m, { end, values }) => (end < m.length ? [end, (m[end] = values[0])] : undefined)],
  ['insert', (m, { end, values: [value] }) => (m.splice(end, 0, value), [end, value])],
  ['remove', (m, { start }) => (m.splice(start, 1).length ? [start] : undefined)],
  ['splice', (m, { end, values }) => (m.splice(end, 3, ...values), [end, 3, values])],
  ['splice', (m, { start, end }) => (m.splice(start, end - start), [start, end - start])],
  [
    'splice',
    (model, { start, end, other }) => {
      model.splice(start, end - start, ...other.model)
      return [start, end - start, other.real]
    },
  ],
]
const VECTOR_VERSIONS: Verb[] = [
  ['slice', (model, { start, end }) => (keep(model, model.slice(start, end)), [start, end])],
  ['drop', (model, { start }) => (model.splice(0, start), [start])],
  ['take', (model, { end }) => (model.splice(end), [end])],
  ['concat', (model, { other }) => (model.push(...other.model), [other.real])],
]

const negateSome = (value: unknown, index: number) => (index % 50 === 7 ? -Number(value) : value)
const mostly = (_value: unknown, index: number) => index % 50 !== 7
const ALL_VERSIONS: Verb[] = [
  ['map', (model) => (keep(model, model.map(negateSome)), [negateSome])],
  ['filter', (model) => (keep(model, model.filter(mostly)), [mostly])],
]

const VERBS: Record<string, Verb[]> = {
  Vector: VECTOR,
  Deque: DEQUE,
  LinkedList: DEQUE,
  Queue: QUEUE,
  RingBuffer: QUEUE,
  Stack: STACK,
  ArrayStack: STACK,
}

/** `assert.deepEqual` is too slow to run on every version after every step. */
function assertHolds(actual: unknown[], model: unknown[]) {
  if (actual.length !== model.length || actual.some((value, i) => value !== model[i])) {
    assert.deepEqual(actual, model)
  }
}

/** `scale` is about the most elements that one step adds. */
export function sequenceModel(
  name: string,
  library: any,
  kind: string,
  scale: number,
  options?: any,
) {
  const factory = library[kind]
  const place = fc.oneof(fc.nat(100_000), fc.integer({ min: -40, max: 40 }))
  const step = fc.record({
    age: fc.oneof({ arbitrary: fc.constant(0), weight: 3 }, fc.nat(5)),
    otherAge: fc.nat(5),
    places: fc.tuple(place, place),
    count: fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: scale })),
    repeats: fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 70 })),
  })
  type Step = typeof step extends fc.Arbitrary<infer S> ? S : never

  const aged = ({ versions }: World, age: number) => versions[age % versions.length]
  const retain = ({ versions }: World, pair: Pair) => {
    versions.unshift(pair)
    versions.splice(6)
  }
  const fit = (model: unknown[]) => {
    const excess = model.length - (options?.capacity ?? Infinity)
    if (excess > 0) model.splice(options.whenFull === 'overwrite' ? 0 : -excess, excess)
    return model
  }

  function apply(world: World, pair: Pair, verb: Verb, argument: Step, inPlace: boolean) {
    const [method, write, answer] = verb
    const bulk = /All|splice|concat|map|filter/.test(method)
    if (/All|splice|concat/.test(method) && pair.model.length > scale * 4) return
    for (let i = 0; i < (bulk ? 1 : argument.repeats); i++) {
      const limit = pair.model.length + 1
      const [start, end] = argument.places
        .map((at) => (((at + i * 3) % limit) + limit) % limit)
        .sort((a, b) => a - b)
      const values = world.fresh(bulk ? argument.count : 1)
      const expected = answer ? answer(pair.model) : pair.real
      const args = write(pair.model, { start, end, values, other: aged(world, argument.otherAge) })
      if (!args) continue
      fit(pair.model)
      const result = pair.real[method](...args)
      if (inPlace) assert.equal(result, expected)
      else pair.real = result
      if (/slice|drop|take/.test(method)) break
    }
  }

  const operations: Record<string, Operation<World>> = {
    from: operation(step, (world: World, { count }) => {
      const values = world.fresh(count - 1)
      retain(world, { real: factory.from(values, options), model: fit([...values]) })
      values.fill(-1)
    }),
    transient: operation(step, (world: World, { age }) => {
      const { real, model } = aged(world, age)
      world.builder = { real: real.transient(), model: [...model] }
    }),
    persistent: operation(
      fc.constant(null),
      (world: World) => {
        retain(world, { real: world.builder.real.persistent(), model: [...world.builder.model] })
      },
      2,
    ),
    compare: operation(
      step,
      (world: World, { age, otherAge }) => {
        const [older, newer] = [aged(world, otherAge), aged(world, age)]
        const changes = library.diffSequences(older.real, newer.real)
        const replayed = [...older.model]
        for (const { index, removed, inserted } of changes) {
          assert.ok(removed + inserted.length > 0)
          replayed.splice(index, removed, ...inserted)
        }
        assertHolds(replayed, newer.model)
        const patched = library.patchSequence(older.real, changes)
        assert.ok(patched.equals(newer.real))
        assert.equal(patched.hashCode(), newer.real.hashCode())
        assert.equal(older.real.equals(newer.real), `${older.model}` === `${newer.model}`)
        retain(world, { real: patched, model: replayed })
      },
      2,
    ),
  }
  const versionVerbs = [
    ...VERBS[kind],
    ...ALL_VERSIONS,
    ...(kind === 'Vector' ? VECTOR_VERSIONS : []),
  ]
  versionVerbs.forEach((verb, i) => {
    const run = (world: World, argument: Step) => {
      const { real, model } = aged(world, argument.age)
      const pair = { real, model: [...model] }
      apply(world, pair, verb, argument, false)
      retain(world, pair)
    }
    operations[`${verb[0]} ${i}`] = operation(step, run, ALL_VERSIONS.includes(verb) ? 1 : 2)
  })
  VERBS[kind].forEach((verb, i) => {
    const run = (world: World, argument: Step) => apply(world, world.builder, verb, argument, true)
    operations[`builder ${verb[0]} ${i}`] = operation(step, run, verb[0] === 'set' ? 4 : 1)
  })

  function start(): World {
    let next = 1
    const fresh = (count: number) => Array.from({ length: count }, () => next++)
    const model = fit(fresh(scale))
    const real = factory.from(model, options)
    const empty = { real: factory.empty(options), model: [] }
    const builder = { real: real.transient(), model: [...model] }
    return { versions: [{ real, model }, empty], builder, fresh }
  }

  function check({ versions, builder }: World) {
    for (const { real, model } of [builder, ...versions]) {
      library.checkInvariants(real)
      assert.equal(real.size, model.length)
      // Iterating over a builder of a rope would end its edits in place.
      assertHolds(real === builder.real ? real.toArray() : [...real], model)
      if (real.peek) assert.equal(real.peek(), model[0])
      else assert.deepEqual([real.first(), real.last()], [model[0], model.at(-1)])
    }
    const { real, model } = versions[0]
    if (kind === 'Vector')
      assertHolds(
        model.map((_, i) => real.get(i)),
        model,
      )
  }

  return stepModel(name, start, operations, check)
}
