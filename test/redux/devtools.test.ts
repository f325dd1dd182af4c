import jsan from 'jsan'
import { describe, expect, test, vi } from 'vitest'
import { encode } from '../../src/codec/index.js'
import * as perdure from '../../src/index.js'
import { createTableAdapter, devToolsSerialize } from '../../src/redux/index.js'
import { assertSame } from '../codec/support.js'

const { HashSet, OrderedMap, SortedMap, UndoHistory, Vector } = perdure
const adapter = createTableAdapter<any>({ sortComparer: (a, b) => a.id - b.id })
const named = { rows: adapter }

function historyOf(size: number, steps: number) {
  const rows = Array.from({ length: size }, (_, id) => ({ id, name: `row ${id}` }))
  let history = UndoHistory.of(adapter.getInitialState(undefined, rows))
  for (let step = 1; step <= steps; step++) {
    const edit = { id: 0, changes: { name: `edit ${step}` } }
    history = history.push(adapter.updateOne(history.present, edit), { label: 'Rename' })
  }
  return history
}

/** What the DevTools send to their monitor, with jsan. */
function sent(value: unknown, given: object = { named }) {
  const { replacer, options } = devToolsSerialize(given)
  return jsan.stringify(value, replacer, null, options)
}

const imported = (text: string) => jsan.parse(text, devToolsSerialize({ named }).reviver)

describe('what a person sees', () => {
  test('is the present of a history, with its rows', () => {
    expect(jsan.parse(sent({ rows: historyOf(2, 3).undo() })).rows).toEqual({
      kind: 'UndoHistory',
      present: {
        table: {
          kind: 'Table',
          size: 2,
          values: [
            { id: 0, name: 'edit 2' },
            { id: 1, name: 'row 1' },
          ],
        },
      },
      past: 2,
      future: 1,
      undoLabel: 'Rename',
      redoLabel: 'Rename',
      $perdure: expect.any(String),
    })
  })

  test('is cut to a size that does not follow the rows or the steps', () => {
    const { present, $perdure } = jsan.parse(sent(historyOf(5000, 3)))
    expect(present.table.values.slice(-2)).toEqual([{ id: 99, name: 'row 99' }, '… 4900 more'])
    expect($perdure.leftOut).toContain('limit')
    for (const history of [
      historyOf(5000, 3),
      historyOf(2, 2100),
      historyOf(5000, 0).push({} as any),
    ]) {
      expect(sent(history).length).toBeLessThan(4000)
    }
  })

  test('costs no visit to the rows that are cut', () => {
    const get = vi.fn(() => 1)
    const row = () => Object.defineProperty({}, 'a', { get, enumerable: true })
    sent(Vector.from(Array.from({ length: 5000 }, row)))
    expect(get).toHaveBeenCalledTimes(100)
  })

  test('is bounded for collections inside collections, and for a cycle', () => {
    const wide = Vector.from(
      Array(100).fill(Vector.from(Array(100).fill(Vector.from(Array(100).fill(0))))),
    )
    expect(sent(wide).length).toBeLessThan(10_000)
    const loop: any = {}
    loop.self = loop
    expect(jsan.parse(sent(Vector.of(loop))).values).toEqual([{ self: '…' }])
  })

  test('is there even where the codec refuses the collection', () => {
    const text = sent(historyOf(1, 0).present, {})
    expect(jsan.parse(text).table.values).toEqual([{ id: 0, name: 'row 0' }])
    expect(() => imported(text)).toThrow(/cannot be imported.*has no name/)
  })
})

describe('the reviver', () => {
  test('restores collections, beside what jsan keeps itself', () => {
    const tags = HashSet.of('a')
    const state = {
      rows: historyOf(50, 5),
      twice: [tags, tags],
      keys: SortedMap.of<unknown, unknown>([1, undefined], ['1', { $perdure: 'u' }]),
      native: new Map([['list', Vector.of(1n)]]),
      others: [new Date(0), undefined, NaN, 2n, OrderedMap.of([1, 2])],
      lookalike: { $perdure: { $perdure: 1 } },
    }
    assertSame(imported(sent(state)), state)
  })

  test('restores a history that is the whole state', () => {
    assertSame(imported(sent(UndoHistory.of(1).push(2))), UndoHistory.of(1).push(2))
  })

  test('refuses a state that was cut, unless there is no limit', () => {
    const history = historyOf(3000, 1)
    expect(() => imported(sent(history))).toThrow('larger than the limit')
    expect(imported(sent(history, { named, limit: Infinity })).present.table.size).toBe(3000)
  })

  test('reads a session that holds bare documents, as 0.1.0 exported them', () => {
    const text = JSON.stringify({ list: { $perdure: encode(Vector.of(1)) } })
    assertSame(imported(text), { list: Vector.of(1) })
  })

  test('leaves to jsan a native map that the codec refuses', () => {
    expect(imported(sent(new Map([[1, new Error('a')]]))).get(1).message).toBe('a')
  })

  test('also works where toJSON runs before the replacer', () => {
    const { replacer, reviver } = devToolsSerialize()
    const state = { list: Vector.of(1) }
    assertSame(JSON.parse(JSON.stringify(state, replacer), reviver), state)
  })
})

test.each([{ limit: 0 }, { limit: '5' }, { base: 1 }, { limits: 5 }])('refuses %o', (options) => {
  expect(() => devToolsSerialize(options as any)).toThrow(/limit|base/)
})
