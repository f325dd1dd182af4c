import { checkIterable, refuse } from '../core/checks.js'
import { show } from '../core/print.js'
import { ABSENT } from '../core/protocol.js'
import { Comparer } from './compare/comparer.js'
import { containerOf, isObject } from './containers/index.js'
import { isIndex, type KeyedDraft } from './containers/types.js'
import { Editor, type Opened } from './editor.js'
import { asPatchError, misfit } from './errors.js'
import type { DeepChange } from './types.js'

const TYPES = ['added', 'removed', 'changed', 'spliced', 'moved']

function checkChange(change: DeepChange): DeepChange {
  if (!TYPES.includes(change?.type)) refuse('a change', `of type ${TYPES.join(', ')}`, change)
  return Array.isArray(change.path) ? change : refuse("a change's path", 'an array', change.path)
}

class Patcher {
  private readonly comparer = new Comparer()
  readonly editor: Editor<unknown>

  constructor(state: unknown) {
    this.editor = new Editor(state, { containerOf, stepOf: (at, key) => this.storedKey(at, key) })
  }

  apply(change: DeepChange): void {
    const { path } = change
    if (change.type === 'spliced') return this.splice(this.editor.write(path), change)
    if (path.length === 0) {
      if (change.type !== 'changed') misfit(`the whole state cannot be ${change.type}`)
      this.expect(this.editor.current(), change.before)
      return this.editor.replace(change.after)
    }
    const parent = this.editor.write(path.slice(0, -1))
    const last = path[path.length - 1]
    const key = change.type === 'added' ? last : this.storedKey(parent, last)
    const found = parent.draft.get(key)
    if (change.type === 'changed') {
      this.expect(found, change.before)
      parent.draft.set(key, change.after)
    } else if (parent.isList) misfit(`an element is spliced, and not ${change.type}`)
    else if (change.type === 'removed') {
      this.expect(found, change.before)
      parent.draft.delete(key)
    } else if (change.type === 'added') {
      if (found !== ABSENT) misfit(`it already holds ${show(found)}`)
      parent.draft.set(key, change.after)
      if (change.index !== undefined) move(parent.draft, key, change.index)
    } else if (found === ABSENT) misfit('it is missing')
    else move(parent.draft, key, change.to, change.from)
  }

  private splice(list: Opened, { index, before, after }: DeepChange & { type: 'spliced' }): void {
    if (!list.isList) misfit('it is no array or sequence')
    if (!Array.isArray(before) || !Array.isArray(after)) misfit('before and after must be arrays')
    if (!isIndex(index, list.draft.size() - before.length + 1)) {
      misfit(`it has no ${before.length} elements at index ${show(index)}`)
    }
    for (const [i, element] of before.entries()) this.expect(list.draft.get(index + i), element)
    list.draft.splice(index, before.length, after)
  }

  private expect(found: unknown, expected: unknown): void {
    if (found === ABSENT) misfit('it is missing')
    if (this.comparer.equal(found, expected)) return
    misfit(`it holds ${show(found)} where ${show(expected)} was expected`)
  }

  /** A loaded change holds copies of its keys, which a map that goes by identity does not find. */
  private storedKey(parent: Opened, key: unknown): unknown {
    if (parent.isList || !isObject(key) || parent.draft.get(key) !== ABSENT) return key
    for (const [stored] of parent.container.entries(parent.node)) {
      if (this.comparer.equal(stored, key) && parent.draft.get(stored) !== ABSENT) return stored
    }
    return key
  }
}

function move({ order }: KeyedDraft, key: unknown, index: number, from?: number): void {
  if (!order) misfit('its parent keeps no order')
  if (from !== undefined && order.indexOf(key) !== from) {
    misfit(`it is at position ${order.indexOf(key)} where ${show(from)} was expected`)
  }
  if (!isIndex(index, order.size())) misfit(`its parent has no position ${show(index)}`)
  order.moveTo(key, index)
}

/**
 * Applies what `diffDeep` gave, whole or not at all. A change whose `before` the state does not hold
 * is a `PatchError`. It costs as `diffDeep`.
 */
export function patchDeep<State>(state: State, changes: Iterable<DeepChange>): State {
  const all = Array.from(checkIterable('changes', changes), checkChange)
  const patcher = new Patcher(state)
  // A container's own rules are checked as the editor leaves it, so a fault is the last change's.
  let blamed = all[0]
  try {
    for (const change of all) {
      patcher.editor.leave(change.type === 'spliced' ? change.path : change.path.slice(0, -1))
      blamed = change
      patcher.apply(change)
    }
    return patcher.editor.current() as State
  } catch (error) {
    throw asPatchError(blamed.path, error)
  }
}

function opposite(change: DeepChange): DeepChange {
  switch (change.type) {
    case 'added': {
      const { after, ...rest } = change
      return { ...rest, type: 'removed', before: after }
    }
    case 'removed': {
      const { before, ...rest } = change
      return { ...rest, type: 'added', after: before }
    }
    // The compiler checks these two only apart.
    case 'changed':
      return { ...change, before: change.after, after: change.before }
    case 'spliced':
      return { ...change, before: change.after, after: change.before }
    case 'moved':
      return { ...change, from: change.to, to: change.from }
  }
}

/** The changes that take back those given. O(d). */
export function invert(changes: Iterable<DeepChange>): DeepChange[] {
  return Array.from(checkIterable('changes', changes), checkChange).map(opposite).reverse()
}
