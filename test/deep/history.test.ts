import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decode, encode } from '../../src/codec/index.js'
import { rebase, revertStep, setIn } from '../../src/deep/index.js'
import { Table, UndoHistory, Vector } from '../../src/index.js'
import { checkInvariants } from '../../src/testing/index.js'
import { RUNS } from './nests.js'

type Fields = Record<string, number>

const command = fc.tuple(
  fc.constantFrom(
    'push',
    'push',
    'grouped',
    'replace',
    'outside',
    'outside',
    'jump',
    'jump',
    'checkout',
    'reload',
  ),
  fc.nat(5),
)

test('outside changes are in every state, and the own steps go as without them', () => {
  const options = fc.record({ limit: fc.constantFrom(3, Infinity), keepBranches: fc.boolean() })
  fc.assert(
    fc.property(options, fc.array(command, { maxLength: 30, size: 'max' }), (rules, commands) => {
      let history = UndoHistory.of<Fields>({}, rules)
      let alone = history
      const outside: Fields = {}
      for (const [time, [name, n]] of commands.entries()) {
        const edit = ({ present }: typeof alone) => ({ ...present, [`own${n}`]: time })
        const both = (step: (one: typeof alone) => typeof alone) => {
          history = step(history)
          alone = step(alone)
        }
        if (name === 'outside') {
          outside[`outside${n}`] = time
          history = rebase(history, { ...history.present, ...outside })
        } else if (name === 'push') both((one) => one.push(edit(one)))
        else if (name === 'grouped') both((one) => one.push(edit(one), { group: 1 }))
        else if (name === 'replace') both((one) => one.replace(edit(one)))
        else if (name === 'jump') both((one) => one.jump(n - 3))
        else if (name === 'reload') history = decode(encode(history)) as typeof alone
        else both((one) => one.checkout(alone.branches()[n]?.id ?? alone.branchId))
        checkInvariants(history)
        const withOutside = (state: Fields) => ({ ...state, ...outside })
        expect(history.present).toEqual(withOutside(alone.present))
        expect(history.toArray()).toEqual(alone.toArray().map(withOutside))
        expect(history.branches().map(({ states }) => states.toArray())).toEqual(
          alone.branches().map(({ states }) => states.toArray().map(withOutside)),
        )
      }
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 2 },
  )
})

test('among own insertions, removals and moves, what came from outside stays, and what left stays out', () => {
  const step = fc.tuple(
    fc.constantFrom('own', 'outside', 'undo', 'redo'),
    fc.nat(2),
    fc.nat(),
    fc.nat(),
  )
  fc.assert(
    fc.property(fc.array(step, { maxLength: 20, size: 'max' }), (steps) => {
      let history = UndoHistory.of(Vector.of('a', 'b', 'c', 'd'))
      const [come, gone, touched] = [new Set<string>(), new Set<string>(), new Set<string>()]
      for (const [time, [who, edit, x, y]] of steps.entries()) {
        const list = history.present
        if (who === 'undo' || who === 'redo') history = history[who]()
        else {
          const isNew = edit === 0 || list.isEmpty()
          const item = isNew ? `new ${time}` : list.get(x % list.size)!
          let next = isNew ? list : list.remove(x % list.size)
          if (isNew || edit === 1) next = next.insert(y % (next.size + 1), item)
          history = who === 'own' ? history.push(next) : rebase(history, next)
          if (who === 'own') touched.add(item)
          else if (isNew) come.add(item)
          else if (edit === 2) gone.add(item)
        }
        const { present } = history
        expect(new Set(present).size).toBe(present.size)
        for (const item of [...come, ...gone]) {
          if (!touched.has(item)) expect(present.includes(item)).toBe(!gone.has(item))
        }
      }
    }),
    RUNS,
  )
})

test('where a step and an outside change wrote one path, the outside change stays', () => {
  const stepped = UndoHistory.of({ a: 0, b: 0 }).push({ a: 1, b: 1 })
  const history = rebase(stepped, { a: 9, b: 1 })
  expect(history.toArray()).toEqual([
    { a: 9, b: 0 },
    { a: 9, b: 1 },
  ])
  const added = UndoHistory.of(Table.of<{ id: number; n: number }>()).push(
    Table.of({ id: 1, n: 0 }),
  )
  expect(rebase(added, setIn(added.present, [1, 'n'], 1)).undo().present.size).toBe(1)
  expect(rebase(UndoHistory.of([0]).push([0, 1]).undo(), [0, 2]).redo().present).toEqual([0, 1, 2])
  expect(rebase(history, history.present)).toBe(history)
})

test('a rebase reads no state, an undo reads a few, and later versions share what was read', () => {
  let reads = 0
  const watched = (n: number) =>
    new Proxy(
      { n, outside: 0 },
      {
        ownKeys(target) {
          reads++
          return Reflect.ownKeys(target)
        },
      },
    )
  const long = UndoHistory.from({
    past: Array.from({ length: 2000 }, (_, n) => watched(n)),
    present: watched(-1),
  })
  const history = rebase(long, { n: -1, outside: 1 })
  expect(reads).toBe(0)
  expect(history.undo().present).toEqual({ n: 1999, outside: 1 })
  expect(reads).toBeLessThan(10)
  const oldest = history.past.first()
  reads = 0
  expect(history.push({ n: -2, outside: 1 }).past.first()).toBe(oldest)
  expect(reads).toBe(0)
})

test('revertStep takes back one step, and keeps the later ones', () => {
  const history = UndoHistory.of({ a: 0, b: 0 }).push({ a: 1, b: 1 }).push({ a: 1, b: 2 })
  const reverted = revertStep(history, 1)
  expect(reverted.history.present).toEqual({ a: 0, b: 2 })
  expect(reverted.conflicts).toEqual([{ path: ['b'], base: 1, ours: 2, theirs: 0 }])
  expect(reverted.history.undo().present).toBe(history.present)
  expect(revertStep(history, 1, ({ theirs }) => theirs).history.present).toEqual({ a: 0, b: 0 })
  expect(revertStep(rebase(history, { a: 5, b: 2 }), 2).history.present).toEqual({ a: 5, b: 1 })
  for (const index of [0, 3]) expect(() => revertStep(history, index)).toThrow('from 1 to 2')
  expect(() => rebase({} as any, 1)).toThrow('history must be an UndoHistory')
})

test('redo does not double an element whose id has come from outside', () => {
  const undone = UndoHistory.of<object[]>([{ id: 1 }])
    .push([{ id: 1 }, { id: 5 }])
    .undo()
  const echo = { id: 5, saved: true }
  for (const outside of [
    [{ id: 1 }, echo],
    [echo, { id: 1 }],
  ]) {
    expect(rebase(undone, outside).redo().present).toEqual(outside)
  }
})
