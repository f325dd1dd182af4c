import assert from 'node:assert/strict'
import fc from 'fast-check'
import {
  applyOrderedChanges,
  orderedChanges,
} from '../../../src/collections/hashed/ordered-changes.js'
import { KeyNotFoundError, OrderedMap, OrderedSet } from '../../../src/index.js'
import { operation } from '../../support/model.js'
import { anySide, movedIn, type Side } from '../../support/moves.js'
import { versionsModel, write, type Versions } from '../../support/versions.js'

type World = Versions<number[]>

const anyKey = fc.nat(45)
const anyIndex = fc.integer({ min: -50, max: 50 })

/** The model is the list of keys. In a map, each key's value is its negative, less one. */
function positionsModel(kind: any, elementOf: (key: number) => unknown) {
  const isMap = kind === OrderedMap
  const from = (keys: number[]) => kind.from(keys.map(elementOf))
  const keyIn = (value: number) => (isMap ? -value - 1 : value)

  function advance(world: World, real: unknown, keys: number[]) {
    assert.equal(real === world.current.real, String(keys) === String(world.current.model))
    world.current = { real, model: keys }
  }

  function move(world: World, [key, side, anchor]: [number, Side, number]) {
    const { real, model } = world.current
    const act = () => real.move(key, { [side]: anchor })
    if (!model.includes(key)) advance(world, act(), model)
    else if (model.includes(anchor)) advance(world, act(), movedIn(model, key, side, anchor))
    else assert.throws(act, KeyNotFoundError)
  }

  /** A step that leaves a version to be checked again later. */
  const kept = <A>(argument: fc.Arbitrary<A>, run: (world: World, given: A) => void, weight = 1) =>
    operation<World, A>(
      argument,
      (world, given) => {
        run(world, given)
        world.keep(world.current.real, world.current.model)
      },
      weight,
    )

  const operations = {
    add: write<number[], number>(
      anyKey,
      (keys, key) => (keys.includes(key) ? keys : [...keys, key]),
      (real, key) => (isMap ? real.set(key, -key - 1) : real.add(key)),
    ),
    delete: kept(anyKey, (world, key) => {
      const { real, model } = world.current
      advance(
        world,
        real.delete(key),
        model.filter((other) => other !== key),
      )
    }),
    move: kept(fc.tuple(anyKey, anySide, anyKey), move, 4),
    crowd: kept(fc.nat(), (world, position) => {
      for (let turn = 0; turn < 60 && world.current.model.length > 3; turn++) {
        const keys = world.current.model
        move(world, [keys.at(-1)!, 'before', keys[(position % (keys.length - 3)) + 1 + (turn % 2)]])
      }
    }),
    slice: kept(fc.tuple(fc.integer({ min: -40, max: 8 }), anyIndex), (world, [start, end]) => {
      const { real, model } = world.current
      advance(world, real.slice(start, end), model.slice(start, end))
    }),
    reverse: kept(fc.constant(0), (world) => {
      advance(world, world.current.real.reverse(), [...world.current.model].reverse())
    }),
    sort: kept(fc.integer({ min: 1, max: 9 }), (world, divisor) => {
      const { real, model } = world.current
      const compare = (a: number, b: number) => (a % divisor) - (b % divisor)
      const sorted = real.sort((a: number, b: number) => compare(keyIn(a), keyIn(b)))
      advance(world, sorted, [...model].sort(compare))
    }),
    union: kept(fc.nat(), (world, n) => {
      const [mine, theirs] = [world.current, world.version(n)]
      advance(world, mine.real.union(theirs.real), [...new Set([...mine.model, ...theirs.model])])
    }),
    replay: operation<World, number>(fc.nat(), (world, n) => {
      const older = world.version(n)
      const changes = orderedChanges(older.real, world.current.real)
      world.keep(applyOrderedChanges(from(older.model), changes), world.current.model)
    }),
    read: operation<World, [number, number]>(fc.tuple(anyIndex, anyKey), (world, [index, key]) => {
      const { real, model } = world.current
      const elements = model.map(elementOf)
      assert.deepEqual(
        [real.first(), real.last(), real.at(index), real.indexOf(key)],
        [elements[0], elements.at(-1), elements.at(index), model.indexOf(key)],
      )
    }),
  }
  const first = Array.from({ length: 40 }, (_, key) => key)
  return versionsModel<number[]>(
    `${isMap ? 'OrderedMap' : 'OrderedSet'} by position`,
    () => ({ real: from(first), model: first }),
    operations,
    ({ real, model }) => assert.equal(String([...real]), String(model.map(elementOf))),
  )
}

export const models = [
  positionsModel(OrderedMap, (key) => [key, -key - 1]),
  positionsModel(OrderedSet, (key) => key),
]
