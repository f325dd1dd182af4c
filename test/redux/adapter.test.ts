import {
  createEntityAdapter,
  createNextState,
  createSelectorCreator,
  lruMemoize,
} from '@reduxjs/toolkit'
import fc from 'fast-check'
import { immerable } from 'immer'
import { describe, expect, test } from 'vitest'
import { stringify } from '../../src/codec/index.js'
import { deriveGroups, KeyExistsError } from '../../src/index.js'
import { createTableAdapter } from '../../src/redux/index.js'
import { byDue, dueRows, LOOSE_COMPARERS, neverNegative } from '../state/comparers.js'

const byRank = (a, b) => a.rank - b.rank
const rowsOf = (count: number, rank = (id: number) => id) =>
  Array.from({ length: count }, (_, id) => ({ id, rank: rank(id), tags: ['new'] }))

const adapter = createTableAdapter<any>({ sortComparer: byRank })
const { selectAll, selectById, selectIds } = adapter.getSelectors()
const three = adapter.getInitialState(undefined, rowsOf(3))

describe('reducers', () => {
  test('are those of the toolkit, as are the selectors', () => {
    const theirs = createEntityAdapter()
    expect(Object.keys(adapter)).toEqual(expect.arrayContaining(Object.keys(theirs)))
    expect(Object.keys(adapter.getSelectors()).sort()).toEqual(
      [...Object.keys(theirs.getSelectors()), 'selectTable'].sort(),
    )
  })

  test('give back the same state when nothing changes', () => {
    const rows = selectAll(three)
    for (const state of [
      adapter.addOne(three, { id: 1, rank: 9 }),
      adapter.setOne(three, rows[1]),
      adapter.setAll(three, rows),
      adapter.upsertMany(three, [{ id: 1, rank: 1 }]),
      adapter.updateOne(three, { id: 1, changes: { rank: 1 } }),
      adapter.updateMany(three, [{ id: 7, changes: { rank: 1 } }]),
      adapter.removeMany(three, [7]),
      adapter.removeMany(three, { where: {} }),
      adapter.editOne(three, 1, (row) => void (row.rank = 1)),
      adapter.editOne(three, 7, (row) => void (row.rank = 1)),
    ]) {
      expect(state).toBe(three)
    }
  })

  test('move no row when an edit leaves the sort key of rows that tie', () => {
    let state = adapter.getInitialState(
      undefined,
      rowsOf(50, (id) => id % 2),
    )
    const ids = selectIds(state)
    state = adapter.updateOne(state, { id: 10, changes: { note: 'a' } })
    state = adapter.setOne(state, { id: 12, rank: 0 })
    state = adapter.upsertOne(state, { id: 13, note: 'b' })
    expect(selectIds(state)).toBe(ids)
    expect(selectAll(state).map((row) => row.id)).toEqual(ids)
  })

  test.each([
    ['swap', { 0: 1, 1: 0 }, ['1:0', '0:1', '2:2']],
    ['shift', { 0: 1, 1: 2, 2: 3 }, ['1:0', '2:1', '3:2']],
    ['shift onto a third row', { 0: 1, 1: 2 }, ['1:0', '2:1']],
    ['meet', { 0: 7, 2: 7 }, ['7:2', '1:1']],
  ])('let ids %s in one updateMany', (_, newIds, expected) => {
    const unsorted = createTableAdapter<any>()
    const updates = Object.entries(newIds).map(([old, id]) => ({ id: +old, changes: { id } }))
    const { table } = unsorted.updateMany(unsorted.getInitialState(undefined, rowsOf(3)), updates)
    expect(table.toArray().map((row) => `${row.id}:${row.rank}`)).toEqual(expected)
  })

  test('let two rows swap the keys of a unique index', () => {
    const ranked = createTableAdapter<any>({
      indexes: { rank: { key: (row) => row.rank, unique: true } },
    })
    const { table } = ranked.updateMany(ranked.getInitialState(undefined, rowsOf(2)), [
      { id: 0, changes: { rank: 1 } },
      { id: 1, changes: { rank: 0 } },
    ])
    expect(
      table
        .by('rank')
        .slice()
        .map((row) => row.id),
    ).toEqual([1, 0])
  })

  test('let a row take a new id and the unique key that another gives up', () => {
    const ranked = createTableAdapter<any>({
      indexes: { rank: { key: (row) => row.rank, unique: true } },
    })
    const state = ranked.getInitialState(undefined, rowsOf(3))
    const rename = { id: 0, changes: { id: 9, rank: 1 } }
    const { table } = ranked.updateMany(state, [rename, { id: 1, changes: { rank: 0 } }])
    expect(table.toArray().map((row) => `${row.id}:${row.rank}`)).toEqual(['9:1', '1:0', '2:2'])
    expect(() => ranked.updateMany(state, [rename])).toThrow(KeyExistsError)
  })

  test.each([(a, b) => (a.rank > b.rank ? 1 : -1), (a, b) => (a.rank < b.rank ? -1 : 1)])(
    'accept a sortComparer that never gives 0: %s',
    (sortComparer) => {
      const idsAfterEdits = (one: typeof adapter) => {
        let state = one.getInitialState(
          undefined,
          rowsOf(60, (id) => id % 3),
        )
        for (let id = 0; id < 60; id += 2) {
          state = one.updateOne(state, { id, changes: { rank: id % 5 } })
        }
        return one.getSelectors().selectIds(one.removeMany(state, [7, 8]))
      }
      expect(idsAfterEdits(createTableAdapter<any>({ sortComparer }))).toEqual(
        idsAfterEdits(adapter),
      )
    },
  )

  test('sort, update and remove under a comparer that is never negative', () => {
    const adapter = createTableAdapter<any>({ sortComparer: neverNegative })
    let state = adapter.getInitialState()
    for (const [id, due] of [3, 1, 4, 1, 5, 9, 2, 6].entries()) {
      state = adapter.addOne(state, { id, due })
    }
    state = adapter.updateOne(state, { id: 2, changes: { due: 0 } })
    state = adapter.removeOne(state, 4)
    expect(adapter.getSelectors().selectIds(state)).toEqual([2, 1, 3, 6, 0, 7, 5])
  })

  test.each(Object.entries(LOOSE_COMPARERS))(
    'sort as the toolkit does, given %s',
    (_, sortComparer) => {
      const duesAfter = (one: any, first: any[], edits: any[]) => {
        let state = one.setAll(one.getInitialState(), first)
        edits.forEach((row, i) => {
          state = i % 3 ? one.upsertOne(state, row) : one.removeOne(state, row.id)
        })
        const all = one.getSelectors().selectAll(state)
        return [all.map((row) => row.due), [...all].sort((a, b) => byDue(a, b) || a.id - b.id)]
      }
      const property = fc.property(dueRows, dueRows, (first, edits) => {
        expect(duesAfter(createTableAdapter<any>({ sortComparer }), first, edits)).toEqual(
          duesAfter(createEntityAdapter<any>({ sortComparer }), first, edits),
        )
      })
      const fiveAndNull = [
        { id: 1, due: 5 },
        { id: 2, due: null },
      ]
      fc.assert(property, { numRuns: 10, examples: [[fiveAndNull, [fiveAndNull[1]]]] })
    },
  )

  test('refuse a row that lacks the field of a subtracting comparer', () => {
    expect(() => adapter.addOne(three, { id: 7 })).toThrow(/in the index sorted, for .*the row 7/)
  })

  test('compare O(log n) rows for an edit', () => {
    let comparisons = 0
    const counted = createTableAdapter<any>({
      sortComparer: (a, b) => (comparisons++, byRank(a, b)),
    })
    const state = counted.getInitialState(undefined, rowsOf(20_000))
    comparisons = 0
    const next = counted.updateOne(state, { id: 5, changes: { rank: 10_000.5 } })
    expect(next.table.by('sorted').at(10_000).id).toBe(5)
    expect(comparisons).toBeLessThan(100)
  })

  test('find a numeric id by its text, as when it comes from a URL', () => {
    expect(selectById(three, '1').id).toBe(1)
    expect(selectById(three, '01')).toBeUndefined()
    expect(selectIds(adapter.removeMany(three, ['0', '2']))).toEqual([1])
    expect(selectById(adapter.updateOne(three, { id: '1', changes: { rank: 9 } }), 1).rank).toBe(9)
    expect(selectById(adapter.addOne(three, { id: '7', rank: 0 }), 7).id).toBe('7')
  })

  test('take the names of Object.prototype as ordinary ids', () => {
    const names = ['__proto__', 'constructor', 'toString']
    let state = adapter.getInitialState(
      undefined,
      names.map((id, rank) => ({ id, rank })),
    )
    state = adapter.updateMany(
      state,
      names.map((id) => ({ id, changes: { seen: true } })),
    )
    expect(selectAll(state).map((row) => row.seen)).toEqual([true, true, true])
    const entities = adapter.getSelectors().selectEntities(state)
    expect(Object.keys(entities)).toEqual(names)
    expect(Object.getPrototypeOf(entities)).toBe(Object.prototype)
  })

  test('change nothing when a unique index refuses a row', () => {
    const users = createTableAdapter<any>({
      indexes: { mail: { key: (user) => user.mail, unique: true } },
    })
    const state = createNextState(users.getInitialState(), (draft) => {
      users.addOne(draft, { id: 1, mail: 'a' })
      const clashing = [
        { id: 2, mail: 'b' },
        { id: 3, mail: 'a' },
      ]
      expect(() => users.addMany(draft, clashing)).toThrow(KeyExistsError)
    })
    expect(state.table.toArray()).toEqual([{ id: 1, mail: 'a' }])
  })
})

describe('moveOne', () => {
  const unsorted = createTableAdapter<any>()
  const state = unsorted.getInitialState(undefined, rowsOf(3))
  const idsOf = unsorted.getSelectors().selectIds

  test('takes a payload, an action or a draft, and ids as text', () => {
    expect(idsOf(state)).toEqual([0, 1, 2])
    expect(idsOf(unsorted.moveOne(state, { id: 2, before: 0 }))).toEqual([2, 0, 1])
    const action = { type: 'moved', payload: { id: '0', after: '1' } }
    expect(idsOf(unsorted.moveOne(state, action))).toEqual([1, 0, 2])
    const drafted = createNextState(state, (draft) => void unsorted.moveOne(draft, action))
    expect(idsOf(drafted)).toEqual([1, 0, 2])
  })

  test.each([
    { id: 9, before: 0 },
    { id: 0, after: 9 },
    { id: 0, before: 1 },
    { id: 1, after: 1 },
  ])('gives the same state for %j', (move) =>
    expect(unsorted.moveOne(state, move as any)).toBe(state),
  )

  test('orders the rows that tie under a sortComparer', () => {
    const tied = adapter.getInitialState(
      undefined,
      rowsOf(4, (id) => id % 2),
    )
    expect(selectIds(tied)).toEqual([0, 2, 1, 3])
    expect(selectIds(adapter.moveOne(tied, { id: 3, before: 0 }))).toEqual([0, 2, 3, 1])
  })
})

describe('after a write of all the rows, views and saves follow the change', () => {
  const rows = rowsOf(5000)
  const state = adapter.getInitialState(undefined, rows)
  const swap = [
    { id: 1, changes: { id: 2 } },
    { id: 2, changes: { id: 1 } },
  ]

  test.each([
    ['setAll', () => adapter.setAll(state, rows.slice(1)), 1],
    ['updateMany that swaps ids', () => adapter.updateMany(state, swap), 2],
  ])('%s', (_, write, changed) => {
    const { table } = write()
    let calls = 0
    const groups = deriveGroups((row: any) => (calls++, row.rank % 5))
    groups(state.table)
    calls = 0
    groups(table)
    expect([...state.table.diff(table)]).toHaveLength(changed)
    expect(calls).toBeLessThanOrEqual(2 * changed)
    expect(stringify(table, { named: { adapter }, base: state.table }).length).toBeLessThan(400)
  })
})

describe('editOne', () => {
  test('edits a nested field, and leaves the old version', () => {
    const next = adapter.editOne(three, 1, (row) => void row.tags.push('seen'))
    expect(selectById(next, 1).tags).toEqual(['new', 'seen'])
    expect(selectById(three, 1).tags).toEqual(['new'])
  })

  test('can change the id and the order, or return another row', () => {
    const renamed = adapter.editOne(three, 0, (row) => void Object.assign(row, { id: 8, rank: 9 }))
    expect(selectIds(renamed)).toEqual([1, 2, 8])
    expect(
      selectById(
        adapter.editOne(three, 0, () => ({ id: 0, rank: 5 })),
        0,
      ).tags,
    ).toBeUndefined()
  })
})

describe('rows', () => {
  class Box {
    [immerable] = true
    constructor(readonly contents: unknown) {}
  }
  class MarkedBox {
    static [immerable] = true
    constructor(readonly contents: unknown) {}
  }

  test('are frozen deeply', () => {
    expect(() => (selectById(three, 1).rank = 5)).toThrow(TypeError)
    expect(() => selectById(three, 1).tags.push('x')).toThrow(TypeError)
  })

  test('may hold cycles, native collections and dates', () => {
    const row: any = {
      id: 9,
      rank: 0,
      when: new Date(0),
      map: new Map([[1, {}]]),
      set: new Set([{}]),
    }
    row.self = row
    const stored = selectById(adapter.addOne(three, row), 9)
    expect(stored).toBe(row)
    expect([stored.map.get(1), ...stored.set].every(Object.isFrozen)).toBe(true)
  })

  test.each([
    ['addOne', (draft) => draft.form],
    ['addOne', (draft) => ({ ...draft.form })],
    ['setMany', (draft) => [{ id: 1, rank: 1, deep: [new Map([[1, draft.form.tags]])] }]],
    ['setOne', (draft) => ({ id: 1, rank: 1, box: new Box({ tags: draft.form.tags }) })],
    ['setOne', (draft) => ({ id: 1, rank: 1, box: new MarkedBox(draft.form.tags) })],
    ['setAll', (draft) => ({ 5: draft.form })],
    ['upsertOne', (draft) => ({ id: 1, tags: new Set([draft.form.tags]) })],
    ['updateOne', (draft) => ({ id: 1, changes: draft.form })],
    ['updateMany', (draft) => [{ id: 1, changes: { tags: draft.form.tags } }]],
    ['editOne', () => 1],
  ])('hold no draft after %s', (reducer, payload) => {
    const before = { ...three, form: { id: 5, rank: 5, tags: ['typed'] } }
    const after = createNextState(before, (draft) => {
      draft.form.tags.push('more')
      adapter[reducer](draft, payload(draft), (row) => void (row.tags = draft.form.tags))
      draft.form.tags.push('later')
    })
    // A proxy, revoked or not, cannot be cloned.
    const text = JSON.stringify(structuredClone(selectAll(after)), (_, value) =>
      value instanceof Map || value instanceof Set ? [...value] : value,
    )
    expect(text).toContain('["typed","more"]')
    expect(after.form.tags).toEqual(['typed', 'more', 'later'])
  })
})

describe('selectors', () => {
  test('read a draft as it is now', () => {
    createNextState(three, (draft) => {
      expect(selectIds(draft)).toEqual([0, 1, 2])
      adapter.removeOne(draft, 1)
      expect(selectIds(draft)).toEqual([0, 2])
    })
  })

  test('give the same array while the table is the same', () => {
    const select = adapter.getSelectors((root: any) => root.rows)
    const ids = [2, 0]
    for (const name of ['selectAll', 'selectEntities', 'selectIds', 'selectByIds']) {
      expect(select[name]({ rows: three }, ids)).toBe(select[name]({ rows: { ...three } }, ids))
    }
  })

  test('list the ids again only when they change, even if a row only moved', () => {
    let calls = 0
    const unsorted = createTableAdapter({ selectId: (row: any) => (calls++, row.id) })
    const select = unsorted.getSelectors().selectIds
    const state = unsorted.getInitialState(undefined, rowsOf(1000))
    const edited = unsorted.updateOne(state, { id: 5, changes: { rank: 0 } })
    const ids = select(state)
    calls = 0
    expect(select(edited)).toBe(ids)
    expect(calls).toBeLessThan(10)
    const moved = unsorted.addOne(unsorted.removeOne(edited, 0), edited.table.get(0))
    expect(select(moved).at(-1)).toBe(0)
  })

  test('keep no array for the old versions that a history holds', async () => {
    const select = adapter.getSelectors()
    const first = new WeakRef(select.selectAll(three))
    select.selectAll(adapter.removeOne(three, 0))
    await new Promise(setImmediate)
    globalThis.gc!()
    expect(first.deref()).toBeUndefined()
  })

  test('can be memoized by a createSelector of your own', () => {
    const createSelector = createSelectorCreator(lruMemoize, { maxSize: 2 })
    const select = adapter.getSelectors(undefined, { createSelector })
    const all = select.selectAll(three)
    expect(select.selectAll(adapter.removeOne(three, 0))).toHaveLength(2)
    expect(select.selectAll({ ...three })).toBe(all)
  })
})

test.each([
  [() => createTableAdapter({ selectId: 'id' } as any), /selectId must be a function/],
  [() => createTableAdapter({ sortComparer: true } as any), /sortComparer must be a function/],
  [
    () => createTableAdapter({ sortComparer: byRank, indexes: { sorted: byRank } } as any),
    /"sorted"/,
  ],
  [() => adapter.addOne(three, { rank: 1 }), /id of a row must be a string or a number/],
  [() => adapter.addOne(three, undefined), /a row must be an object/],
  [() => adapter.addMany(three, undefined as any), /rows must be/],
  [() => adapter.updateOne(three, { id: 1, changes: { id: undefined } }), /id of a row/],
  [() => adapter.setAll(three, new Set(rowsOf(1)) as any), /rows must be/],
  [() => adapter.updateOne(three, 1 as any), /an update must be/],
  [() => adapter.moveOne(three, 1 as any), /a move must be/],
  [() => adapter.moveOne(three, { id: 1, to: 2 } as any), /either { before } or { after }/],
  [() => adapter.removeMany(three, 'ab' as any), /ids must be/],
  [() => adapter.editOne(three, 1, {} as any), /recipe must be a function/],
  [
    () => adapter.addOne({ ids: [], entities: {} } as any, { id: 1 }),
    /state.table must be a Table/,
  ],
  [() => selectAll(JSON.parse(JSON.stringify(three))), /state.table must be a Table/],
])('bad input %# gets an error that names it', (call, message) => {
  expect(call).toThrow(message)
})
