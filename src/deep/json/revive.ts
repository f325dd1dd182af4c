// JSON has only arrays and objects. A value that arrives takes the kinds of one that the state holds.

import { isDate, isNativeMap, isNativeSet, isPlainObject } from '../../core/built-ins.js'
import { refuse } from '../../core/checks.js'
import { ABSENT } from '../../core/protocol.js'
import { PairMemo } from '../compare/pair-memo.js'
import { containerOf, isObject } from '../containers/index.js'
import { getField, putField, type Fields } from '../containers/object.js'
import type { Container, Keyed, KeyedDraft, List } from '../containers/types.js'
import { checkDepth, hasCode } from '../errors.js'
import { firstEntry, newKey, storedKey } from '../names.js'

function emptyDraft(keyed: Keyed, node: object): KeyedDraft {
  if (isNativeMap(node)) return keyed.open(new Map())
  if (isNativeSet(node)) return keyed.open(new Set())
  return keyed.open((node as { clear(): object }).clear())
}

/** A set like `example`, of these members. */
export function setOf(keyed: Keyed, example: object, members: readonly unknown[]): object {
  const draft = emptyDraft(keyed, example)
  for (const member of members) {
    if (draft.get(member) !== ABSENT) refuse("a set's member", 'in it once', member)
    draft.set(member, member)
  }
  return draft.finish()
}

/** The value whose kinds a new element of a collection takes. The fields of an object are unalike. */
export function siblingIn(container: Container, node: object): unknown {
  if (container.form === 'list') return container.get(node, 0)
  if (container.form === 'object') return ABSENT
  return container.blankOf?.(node) ?? firstEntry(container, node)?.[1]
}

/** RFC 3339. Other languages leave out the milliseconds, give more digits, or write an offset. */
const TIMESTAMP = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/

/** The date that a text names, or else the text. */
function dateIn(text: string): Date | string {
  const date = new Date(text)
  if (date.toJSON() === text) return date
  const day = TIMESTAMP.exec(text)?.[1]
  // `Date` would take 30 February for a day in March.
  const isReal = day && !Number.isNaN(date.getTime()) && new Date(day).toJSON().startsWith(day)
  return isReal ? date : text
}

export class Reviver {
  private readonly results = new PairMemo<object>()

  /** `value` with the kinds of the `example` that it replaces. It throws if it does not fit them. */
  like(example: unknown, value: unknown, depth = 0): unknown {
    if (isDate(example) && typeof value === 'string') return dateIn(value)
    if (!isObject(example) || !isObject(value) || example === value) return value
    const result = this.results.get(example, value) ?? this.convert(example, value, depth + 1)
    this.results.set(example, value, result)
    return result
  }

  /** The same for a new element. A sibling is only a hint, so a value that does not fit it stays. */
  likeSibling(sibling: unknown, value: unknown, depth = 0): unknown {
    try {
      return this.like(sibling, value, depth)
    } catch (error) {
      if (hasCode(error, 'TOO_DEEP')) throw error
      return value
    }
  }

  private convert(example: object, value: object, depth: number): object {
    checkDepth(depth)
    const container = containerOf(example)
    if (!container) return value
    if (container.form === 'list' || container.form === 'set') {
      if (!Array.isArray(value)) return value
      if (container.form === 'list') return this.list(container, example, value, depth)
      const sibling = siblingIn(container, example)
      const members = value.map((member) => this.likeSibling(sibling, member, depth))
      return setOf(container, example, members)
    }
    if (!isPlainObject(value)) return value
    return container.form === 'object'
      ? this.fields(example, value, depth)
      : this.entries(container, example, value, depth)
  }

  private list(list: List, example: object, items: unknown[], depth: number): object {
    const size = list.size(example)
    const olds = list.slice(example, 0, Math.min(size, items.length))
    const revived = items.map((item, i) => this.likeSibling(olds[i < size ? i : 0], item, depth))
    const draft = list.open(example)
    draft.splice(0, size, revived)
    return draft.finish()
  }

  private fields(example: object, fields: Fields, depth: number): object {
    const result: Fields = {}
    for (const [name, value] of Object.entries(fields)) {
      putField(result, name, this.like(getField(example, name), value, depth))
    }
    return result
  }

  private entries(keyed: Keyed, example: object, fields: Fields, depth: number): object {
    const draft = emptyDraft(keyed, example)
    const sibling = siblingIn(keyed, example)
    for (const [name, given] of Object.entries(fields)) {
      const key = storedKey(keyed, example, name)
      if (key === ABSENT) {
        const value = this.likeSibling(sibling, given, depth)
        draft.set(newKey(keyed, example, name, value), value)
      } else draft.set(key, this.like(keyed.get(example, key), given, depth))
    }
    return draft.finish()
  }
}
