// When most of a collection was replaced, its rows are written whole. A row that is written as
// changes takes two more nodes, which for a small row is as long and much slower to load.

import { isDate } from '../core/built-ins.js'
import { sizeOfText } from './budget.js'
import { isObject, isRecord } from './format.js'

/** In a smaller collection the choice makes no difference to speak of. */
const LEAST_SIZE = 64
const SMALL_ROW = 48

export function isMost(changed: number, size: number): boolean {
  return size >= LEAST_SIZE && changed > size / 2
}

/** What is left of `room` after a value. It is negative too if the value keeps an object of `former`. */
function roomAfter(value: unknown, former: unknown, room: number): number {
  if (typeof value === 'string') return room - 1 - sizeOfText(value)
  if (!isObject(value)) return room - 1
  if (value === former || !(isRecord(value) || Array.isArray(value) || isDate(value))) return -1
  if (Array.isArray(value) && value.length > room) return -1
  let left = room - 1
  for (const [name, field] of Object.entries(value)) {
    if (left < 0) break
    left = roomAfter(field, isObject(former) ? Reflect.get(former, name) : undefined, left)
  }
  return left
}

export function isBetterWhole(row: unknown, former: unknown): boolean {
  return roomAfter(row, former, SMALL_ROW) >= 0
}
