// One store for each library. Given the rows and their order (or `false` for none), each gives:
//   reducer   handles `{ type: 'edit', payload: { id, changes } }`
//   load()    the state that holds the rows
//   page(state, start, end), undoable(reducer), and perhaps total(state)
import { createRequire } from 'node:module'
import { createEntityAdapter, createReducer, createSelector, lruMemoize } from '@reduxjs/toolkit'

const selectId = (city) => city.cityId
const reduxUndo = (reducer) => createRequire(import.meta.url)('redux-undo').default(reducer)

const throughAdapter = (adapter, rows) => ({
  load: () => adapter.getInitialState(undefined, rows),
  reducer: createReducer(adapter.getInitialState(), (on) => on.addCase('edit', adapter.updateOne)),
})

const pageOfEntities = ({ ids, entities }, start, end) =>
  ids.slice(start, end).map((id) => entities[id])

export async function tableAdapter(rows, sortComparer) {
  const { deriveFold } = await import('perdure')
  const { createTableAdapter, undoable } = await import('perdure/redux')
  const total = deriveFold({
    initial: 0,
    add: (sum, city) => sum + city.population,
    remove: (sum, city) => sum - city.population,
  })
  return {
    ...throughAdapter(createTableAdapter({ selectId, sortComparer }), rows),
    page: ({ table }, start, end) => (sortComparer ? table.by('sorted') : table).slice(start, end),
    total: ({ table }) => total(table),
    undoable,
  }
}

export function entityAdapter(rows, sortComparer) {
  return {
    ...throughAdapter(createEntityAdapter({ selectId, sortComparer }), rows),
    page: pageOfEntities,
    // The default memoizer would remember every state that the benchmark goes back to.
    total: createSelector(
      [(state) => state.entities],
      (entities) => Object.values(entities).reduce((sum, city) => sum + city.population, 0),
      { memoize: lruMemoize, argsMemoize: lruMemoize },
    ),
    undoable: reduxUndo,
  }
}

/** How many of `size` sorted rows come before `row`. */
function rank(size, rowAt, row, compare) {
  let low = 0
  for (let high = size; low < high;) {
    const middle = (low + high) >>> 1
    if (compare(rowAt(middle), row) < 0) low = middle + 1
    else high = middle
  }
  return low
}

const idsInOrder = (rows, compare) => (compare ? rows.toSorted(compare) : rows).map(selectId)
const byId = (rows) => rows.map((row) => [row.cityId, row])

const onEdit =
  (edit) =>
  (state = null, { type, payload }) =>
    type === 'edit' ? edit(state, payload) : state

// The last two have no sorted collection. They move the one id by binary search, and never re-sort.

export async function mutative(rows, compare) {
  const { create } = await import('mutative')
  function moved({ ids, entities }, before, after) {
    const result = ids.slice()
    const rowAt = (index) => entities[result[index]]
    result.splice(rank(result.length, rowAt, before, compare), 1)
    result.splice(rank(result.length, rowAt, after, compare), 0, after.cityId)
    return result
  }
  return {
    load: () => ({ ids: idsInOrder(rows, compare), entities: Object.fromEntries(byId(rows)) }),
    reducer: onEdit((state, { id, changes }) => {
      const entities = create(state.entities, (draft) => void Object.assign(draft[id], changes))
      return { ids: compare ? moved(state, state.entities[id], entities[id]) : state.ids, entities }
    }),
    page: pageOfEntities,
    undoable: reduxUndo,
  }
}

export async function immutable(rows, compare) {
  const { List, Map } = await import('immutable')
  function moved({ ids, entities }, before, after) {
    const rankIn = (list, row) => rank(list.size, (i) => entities.get(list.get(i)), row, compare)
    const rest = ids.remove(rankIn(ids, before))
    return rest.insert(rankIn(rest, after), after.cityId)
  }
  return {
    load: () => ({ ids: List(idsInOrder(rows, compare)), entities: Map(byId(rows)) }),
    reducer: onEdit((state, { id, changes }) => {
      const before = state.entities.get(id)
      const after = { ...before, ...changes }
      const ids = compare ? moved(state, before, after) : state.ids
      return { ids, entities: state.entities.set(id, after) }
    }),
    page: ({ ids, entities }, start, end) =>
      ids
        .slice(start, end)
        .toArray()
        .map((id) => entities.get(id)),
    undoable: reduxUndo,
  }
}
