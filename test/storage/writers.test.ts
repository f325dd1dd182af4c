import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { UndoHistory } from '../../src/index.js'
import { memoryStorage, openJournal } from '../../src/storage/index.js'
import { contentsOf, edited, openBoard, openHistory, pushed, rowsOf, stateIn } from './board.js'
import { boardOf, unwatched } from './board.js'
import { PLACES } from './places.js'

test.each(Object.entries(PLACES))('writers on %s follow each other', async (_, newPlace) => {
  const connect = newPlace()
  const [one, two] = await Promise.all([openBoard(connect()), openBoard(connect())])
  const heard = vi.fn()
  two.subscribe(heard)
  await Promise.all([
    one.save(edited(one.state, 1, { title: 'One' })),
    two.save(edited(two.state, 1, { points: 22 })),
  ])
  const both = { id: 1, title: 'One', points: 22 }
  await expect
    .poll(() => [one, two].map(({ state }) => state.issues.get(1)), { timeout: 20_000 })
    .toEqual([both, both])
  expect(heard).toHaveBeenLastCalledWith(two.state)
  await Promise.all([one.close(), two.close()])
})

test('of two writers that find the storage empty, one sets the first state', async () => {
  const storage = memoryStorage()
  const [one, two] = await Promise.all(
    ['one', 'two'].map((name) => openJournal({ storage, initial: () => [name] })),
  )
  expect([one.state, two.state]).toEqual([['one'], ['one']])
})

test('the later save wins a conflict, unless resolve decides', async () => {
  const storage = unwatched(memoryStorage())
  const resolve = vi.fn(({ base, ours, theirs }) => ours + theirs - base)
  const [one, two] = [await openBoard(storage), await openBoard(storage)]
  const three = await openBoard(storage, { resolve })
  await one.save(edited(one.state, 1, { points: 10 }))
  await two.save(edited(two.state, 1, { points: 20 }))
  expect(two.state.issues.get(1)?.points).toBe(20)
  await three.save(edited(three.state, 1, { points: 2 }))
  expect(resolve.mock.calls).toEqual([
    [{ path: ['issues', 1, 'points'], base: 1, ours: 2, theirs: 20 }],
  ])
  expect((await stateIn(openBoard(storage))).issues.get(1)?.points).toBe(21)
})

test('resolve gets the path from the saved state, through a history', async () => {
  const storage = unwatched(memoryStorage())
  const resolve = vi.fn(({ theirs }) => theirs)
  const initial = () => ({ poll: UndoHistory.of({ votes: 0 }) })
  const open = () => openJournal({ storage, initial, resolve })
  const [one, two] = [await open(), await open()]
  await one.save({ poll: one.state.poll.push({ votes: 1 }) })
  await two.save({ poll: two.state.poll.push({ votes: 2 }) })
  expect(resolve.mock.calls.map(([{ path }]) => path)).toEqual([['poll', 'present', 'votes']])
  expect(two.state.poll.present).toEqual({ votes: 1 })
})

test('what two writers add to the end of one list is all kept, in the order of saving', async () => {
  const storage = unwatched(memoryStorage())
  const open = () => openJournal({ storage, initial: () => ({ list: ['a'] }) })
  const [one, two] = [await open(), await open()]
  await one.save({ list: ['a', 'one'] })
  await two.save({ list: ['a', 'two'] })
  expect(await stateIn(open())).toEqual({ list: ['a', 'one', 'two'] })
})

test("undo takes back a writer's own step, and keeps the other's", async () => {
  const storage = unwatched(memoryStorage())
  const [one, two] = [await openHistory(storage), await openHistory(storage)]
  await one.save(pushed(one.state, 0, { title: 'One' }))
  await two.save(pushed(two.state, 1, { title: 'Two' }))
  expect(contentsOf(await stateIn(openHistory(storage)))).toEqual(contentsOf(two.state))
  await one.refresh()
  await one.save(one.state.undo())
  await two.refresh()
  for (const { state } of [one, two]) {
    expect(rowsOf(state.present)).toEqual(rowsOf(edited(boardOf(), 1, { title: 'Two' })))
  }
})

test('following another writer writes nothing', async () => {
  const storage = memoryStorage()
  const [one, two] = [await openHistory(storage), await openHistory(storage)]
  await one.save(pushed(one.state, 0, { title: 'One' }))
  await two.refresh()
  await two.close()
  expect(await storage.read(undefined)).toHaveLength(2)
})

test('a listener that throws stops neither the others nor the journal', async () => {
  const storage = unwatched(memoryStorage())
  const onError = vi.fn()
  const [one, two] = [await openBoard(storage), await openBoard(storage, { onError })]
  const [kept, stopped] = [vi.fn(), vi.fn()]
  two.subscribe(() => JSON.parse('{'))
  two.subscribe(kept)
  two.subscribe(stopped)()
  await one.save(edited(one.state, 0, { points: 9 }))
  await two.refresh()
  expect([onError, kept, stopped].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 0])
})

const step = fc.record({
  writer: fc.nat(2),
  kind: fc.constantFrom('edit', 'edit', 'add', 'compact', 'refresh', 'undo', 'redo'),
  row: fc.nat(2),
})

// Each writer edits only its own rows, so its own plain undo stack says what they must hold.
test('in any order of events, all writers come to one state that has all their edits', () =>
  fc.assert(
    fc.asyncProperty(fc.scheduler(), fc.array(step, { size: 'medium' }), async (order, steps) => {
      const place = memoryStorage()
      let isShuffled = false
      const late = <T>(call: () => Promise<T>) =>
        isShuffled ? order.schedule(Promise.resolve()).then(call) : call()
      const open = () =>
        openHistory({
          read: (after) => late(() => place.read(after)),
          append: (entry, after) => late(() => place.append(entry, after)),
          replace: (entry) => late(() => place.replace(entry)),
        })
      const journals = [await open(), await open(), await open()]
      const models = journals.map((_, id) => ({ index: 0, states: [{ [id]: id }] }))
      isShuffled = true
      const pending: Promise<void>[] = []
      for (const [count, { writer, kind, row }] of steps.entries()) {
        const [journal, model] = [journals[writer], models[writer]]
        if (kind === 'compact' || kind === 'refresh') pending.push(journal[kind]())
        else if (kind === 'undo' || kind === 'redo') {
          const index = model.index + (kind === 'undo' ? -1 : 1)
          if (model.states[index]) model.index = index
          pending.push(journal.save(journal.state[kind]()))
        } else {
          const id = kind === 'edit' ? writer : writer + 3 * row
          const next = { ...model.states[model.index], [id]: 100 + count }
          model.states = [...model.states.slice(0, model.index + 1), next]
          model.index++
          pending.push(journal.save(pushed(journal.state, id, { points: 100 + count })))
        }
        await new Promise(setImmediate)
        if (order.count() > 0) await order.waitNext(1)
      }
      await order.waitFor(Promise.all(pending))
      isShuffled = false
      for (const journal of journals) await journal.refresh()
      const expected = Object.assign({}, ...models.map(({ states, index }) => states[index]))
      const stored = rowsOf((await open()).state.present)
      expect(Object.fromEntries(stored.map(({ id, points }) => [id, points]))).toEqual(expected)
      for (const { state } of journals) expect(rowsOf(state.present)).toEqual(stored)
    }),
    { numRuns: 60 },
  ))
