import {
  checkIterable,
  checkKnownOptions,
  checkOptionalFunction,
  refuse,
} from '../../core/checks.js'
import { show } from '../../core/print.js'
import { ABSENT } from '../../core/protocol.js'
import { Comparer } from '../compare/comparer.js'
import { commonContainer, containerOf, isObject } from '../containers/index.js'
import { array } from '../containers/lists.js'
import type { Container, Keyed, List, ListDraft } from '../containers/types.js'
import { Editor, type Opened } from '../editor.js'
import { asPatchError, misfit } from '../errors.js'
import { newKey, storedKey } from '../names.js'
import { find } from '../paths.js'
import { indexNamed, namesIn } from './pointer.js'
import { Reviver, setOf, siblingIn } from './revive.js'
import type { JsonOperation, JsonPatchOptions } from './types.js'
import { isOmitted, itemsOf, JsonWriter } from './value.js'

/** A set as the array that a pointer sees. Opening it reads it whole. */
function asArray(keyed: Keyed, members: unknown[]): List {
  return {
    form: 'list',
    size: () => members.length,
    get: (_, index) => array.get(members, index),
    slice: (_, start, end) => members.slice(start, end),
    windows: () => undefined,
    with: (set, index, member) =>
      setOf(keyed, set, itemsOf(array, array.with(members, index, member))),
    open(set) {
      const draft = array.open(members)
      return { ...draft, finish: () => setOf(keyed, set, itemsOf(array, draft.finish())) }
    },
  }
}

function jsonContainerOf(value: unknown): Container | undefined {
  const container = containerOf(value)
  if (container?.form !== 'set') return container
  return asArray(container, itemsOf(container, value as object))
}

/** The step that a name stands for. For a key that is not stored, it is `ABSENT`. */
function stepOf({ isList, container, node, draft }: Opened, name: string): unknown {
  if (isList) return indexNamed(name, draft.size())
  return storedKey(container, node, name, (key) => draft.get(key))
}

function valueIn(parent: Opened, step: unknown): unknown {
  const value = step === ABSENT ? ABSENT : parent.draft.get(step)
  return !parent.isList && isOmitted(value) ? ABSENT : value
}

const present = (value: unknown): unknown => (value === ABSENT ? misfit('it is missing') : value)

function valueOf(operation: { value: unknown }): unknown {
  return operation.value === undefined ? misfit('the operation has no value') : operation.value
}

function insert(draft: ListDraft, index: unknown, value: unknown): void {
  if (Number(index) > draft.size()) misfit(`its parent has only ${draft.size()} elements`)
  draft.splice(Number(index), 0, [value])
}

class Applier {
  readonly editor: Editor<string>
  private readonly reviver = new Reviver()
  private readonly writer = new JsonWriter()

  constructor(
    private readonly original: unknown,
    private readonly options: JsonPatchOptions,
  ) {
    this.editor = new Editor(original, { containerOf: jsonContainerOf, stepOf })
  }

  apply(operation: JsonOperation<unknown>, names: string[]): void {
    switch (operation.op) {
      case 'add':
      case 'replace':
        return this.put(operation.op, names, valueOf(operation))
      case 'remove':
        return this.remove(names)
      case 'copy':
        return this.put('add', names, this.source(operation.from))
      case 'move':
        return this.move(operation.from, names)
      case 'test':
        return this.test(names, valueOf(operation))
      default:
        refuse('op', 'add, remove, replace, move, copy or test', (operation as { op: unknown }).op)
    }
  }

  private read(names: string[]): unknown {
    if (names.length === 0) return this.editor.current()
    const parent = this.editor.reach(names.slice(0, -1))
    return present(valueIn(parent, stepOf(parent, names[names.length - 1])))
  }

  private source(from: string): unknown {
    if (typeof from !== 'string') misfit('the operation has no pointer in "from"')
    try {
      return this.read(namesIn(from))
    } catch (error) {
      throw asPatchError(from, error)
    }
  }

  private move(from: string, names: string[]): void {
    const value = this.source(from)
    const source = namesIn(from)
    if (source.every((name, i) => name === names[i])) {
      if (source.length < names.length) misfit(`it is inside ${show(from)}, which it moves from`)
      return
    }
    this.remove(source)
    const isAmongSiblings =
      source.length === names.length && source.slice(0, -1).every((name, i) => name === names[i])
    const parent = isAmongSiblings ? this.editor.write(names.slice(0, -1)) : undefined
    // An element that only takes another position needs no conversion, and stays the same object.
    if (parent?.isList) insert(parent.draft, stepOf(parent, names[names.length - 1]), value)
    else this.put('add', names, value)
  }

  private test(names: string[], expected: unknown): void {
    const held = this.read(names)
    const [found, wanted] = [held, expected].map((value) => this.writer.write(value))
    const comparer = new Comparer()
    if (comparer.equal(found, wanted)) return
    // The sender may spell a date in another way, or list an unordered set in another order.
    if (comparer.equal(held, this.reviver.likeSibling(held, wanted))) return
    misfit(`it holds ${show(found)} where ${show(wanted)} was expected`)
  }

  private remove(names: string[]): void {
    if (names.length === 0) misfit('the whole state cannot be removed')
    const parent = this.editor.write(names.slice(0, -1))
    const step = stepOf(parent, names[names.length - 1])
    present(valueIn(parent, step))
    if (parent.isList) parent.draft.splice(Number(step), 1, [])
    else parent.draft.delete(step)
  }

  private put(op: 'add' | 'replace', names: string[], given: unknown): void {
    const { editor, reviver } = this
    const { revive, keyOf } = this.options
    if (names.length === 0) {
      const state = reviver.like(editor.current(), given)
      return editor.replace(revive ? revive(state, []) : state)
    }
    const parent = editor.write(names.slice(0, -1))
    const name = names[names.length - 1]
    let step = stepOf(parent, name)
    const old = op === 'add' && parent.isList ? ABSENT : valueIn(parent, step)
    if (op === 'replace') present(old)
    const example = this.exampleFor(parent)
    const value =
      old === ABSENT
        ? reviver.likeSibling(siblingIn(parent.container, example), given)
        : reviver.like(old, given)
    if (!parent.isList && step === ABSENT) {
      const chosen = parent.container.form === 'map' ? keyOf?.(name, editor.path) : undefined
      step = chosen ?? newKey(parent.container, example, name, value)
    }
    const stored = revive ? revive(value, [...editor.path, step]) : value
    if (!parent.isList || op === 'replace') parent.draft.set(step, stored)
    else insert(parent.draft, step, stored)
  }

  /** The collection whose kinds a new entry takes. One that this patch emptied has its old ones. */
  private exampleFor({ container, node }: Opened): object {
    if (container.form === 'object' || container.size(node) > 0) return node
    const old = find(this.original, this.editor.path)
    return isObject(old) && commonContainer(old, node) ? old : node
  }
}

/**
 * Applies a JSON Patch (RFC 6902), whole or not at all: a failure is a `PatchError`. A value takes
 * the kinds of the one that it replaces, or of its new siblings, and a key the type of the others.
 * Each operation costs as `setIn`, plus the size of its value.
 */
export function applyJsonPatch<State>(
  state: State,
  operations: Iterable<Readonly<JsonOperation<unknown>>>,
  options?: JsonPatchOptions,
): State {
  const { revive, keyOf } = checkKnownOptions(options, ['revive', 'keyOf'])
  const applier = new Applier(state, {
    revive: checkOptionalFunction('revive', revive),
    keyOf: checkOptionalFunction('keyOf', keyOf),
  })
  const all = [...checkIterable('operations', operations)]
  // A container's own rules are checked as the editor leaves it, so a fault is the last pointer's.
  let blamed = ''
  try {
    for (const operation of all) {
      const names = namesOf(operation)
      applier.editor.leave(names.slice(0, -1))
      blamed = operation.path
      applier.apply(operation, names)
    }
    return applier.editor.current() as State
  } catch (error) {
    throw asPatchError(blamed, error)
  }
}

function namesOf(operation: JsonOperation<unknown>): string[] {
  try {
    return namesIn(
      (isObject(operation) ? operation : refuse('an operation', 'an object', operation)).path,
    )
  } catch (error) {
    throw asPatchError(typeof operation?.path === 'string' ? operation.path : '', error)
  }
}
