// A state as plain data for a person to browse, at a cost that a limit bounds.

import { isNativeMap, isNativeSet, isPlainObject, tagOf } from '../core/built-ins.js'
import { kindOf } from '../core/protocol.js'
import { contentsOf, isCollection, type Contents } from '../inspect/contents.js'
import { UndoHistory } from '../state/index.js'
import { descriptionOf } from '../state/kinds.js'

/** No list takes the whole limit, so that what comes after it is seen too. */
const SHARES = 20
const MOST_DEPTH = 50

function contentsOfAny(value: unknown): Contents | undefined {
  if (isNativeMap(value)) return { form: 'entries', items: value, count: value.size }
  if (isNativeSet(value)) return { form: 'values', items: value, count: value.size }
  if (Array.isArray(value)) return { form: 'values', items: value, count: value.length }
  if (isPlainObject(value)) {
    const fields = Object.entries(value)
    return { form: 'fields', items: fields, count: fields.length }
  }
  const description = descriptionOf(value)
  return description && isCollection(value) ? contentsOf(value, description) : undefined
}

/** Whether a value holds at most `limit` others. Each state of a history is counted by itself. */
export function isSmall(value: unknown, limit: number): boolean {
  if (limit === Infinity) return true
  const pending = [value]
  let count = 0
  while (pending.length > 0) {
    const part = pending.pop()
    if (UndoHistory.is(part)) {
      count += part.size
      const fits = count <= limit && isSmall(part.present, limit - count)
      if (!fits || !part.every((state) => isSmall(state, limit - count))) return false
      continue
    }
    const { form, items = [], count: size = 0 } = contentsOfAny(part) ?? {}
    count += size
    if (count > limit) return false
    for (const item of items) {
      if (form === 'values') pending.push(item)
      else if (Array.isArray(item)) pending.push(...item)
    }
  }
  return true
}

class Preview {
  private readonly mostItems: number
  private readonly ancestors = new Set<unknown>()

  constructor(private left: number) {
    this.mostItems = Math.ceil(left / SHARES)
  }

  of(value: unknown): unknown {
    if (this.ancestors.has(value) || this.ancestors.size > MOST_DEPTH) return '…'
    this.ancestors.add(value)
    const shown = this.unguarded(value)
    this.ancestors.delete(value)
    return shown
  }

  private unguarded(value: unknown): unknown {
    if (UndoHistory.is(value)) {
      const { present, index, size, undoLabel, redoLabel } = value
      const steps = { past: index, future: size - index - 1, undoLabel, redoLabel }
      return { kind: 'UndoHistory', present: this.of(present), ...steps }
    }
    const contents = contentsOfAny(value)
    if (!contents) return value
    const items = this.items(contents)
    if (isPlainObject(value) || Array.isArray(value)) return items
    return { kind: kindOf(value) ?? tagOf(value), size: contents.count, [contents.form]: items }
  }

  private items({ form, items, count }: Contents): unknown {
    const shown: unknown[] = []
    for (const item of items) {
      if (this.left <= 0 || shown.length >= this.mostItems) break
      this.left--
      const isPair = form !== 'values' && Array.isArray(item)
      shown.push(isPair ? item.map((side) => this.of(side)) : this.of(item))
    }
    const more = `${count - shown.length} more`
    if (shown.length < count) shown.push(form === 'fields' ? ['…', more] : `… ${more}`)
    return form === 'fields' ? Object.fromEntries(shown.filter(Array.isArray)) : shown
  }
}

/** A collection's kind and first contents, or a history's present, in about `limit` values. */
export function previewOf(collection: object, limit: number): object {
  return Object(new Preview(limit).of(collection))
}
