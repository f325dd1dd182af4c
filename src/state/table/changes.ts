import type { MapChange } from '../../core/map.js'
import { NONE } from '../../core/protocol.js'
import type { Step } from '../step.js'
import { rowAt, type Contents, type TableState } from './contents.js'
import { engine, rowRules } from './rules.js'

/** Hears of a place whose row differs in two versions, with `NONE` for a vacant one. */
type PlaceVisitor = (place: number, before: unknown, after: unknown) => void

/** Visits the places that differ, in order, and skips the nodes that the versions share. */
export function comparePlaces(older: Contents, newer: Contents, visit: PlaceVisitor): void {
  const differs = (place: unknown, before: unknown, after: unknown): void => {
    if (!Object.is(before, after)) visit(place as number, before, after)
  }
  engine.diff(older.rows, newer.rows, differs, rowRules)
}

/** The steps by id between two tables that give a row the same id, in the order of places. */
export function rowSteps(older: TableState, newer: TableState): Step[] {
  const { idOf } = older.rules
  const { places, rows } = older.root
  const steps: Step[] = []
  comparePlaces(older.root, newer.root, (place, before, after) => {
    if (before !== NONE) {
      const key = idOf(before)
      if (!newer.root.places.has(key)) steps.push({ key, before, after: NONE, place })
    }
    if (after !== NONE) {
      const key = idOf(after)
      steps.push({ key, before: rowAt(rows, places.get(key)), after, place })
    }
  })
  return steps
}

export function diffRows(older: TableState, newer: TableState): MapChange<unknown, unknown>[] {
  const changes: MapChange<unknown, unknown>[] = []
  for (const { key, before, after } of rowSteps(older, newer)) {
    if (before === NONE) changes.push({ type: 'added', key, after })
    else if (after === NONE) changes.push({ type: 'removed', key, before })
    else if (!Object.is(before, after)) changes.push({ type: 'changed', key, before, after })
  }
  return changes
}
