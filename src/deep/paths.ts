import { checkFunction, refuse } from '../core/checks.js'
import { KeyExistsError, KeyNotFoundError } from '../core/errors.js'
import { show } from '../core/print.js'
import { ABSENT, kindOf } from '../core/protocol.js'
import { containerOf, isObject } from './containers/index.js'
import { getField, isLiteral } from './containers/object.js'
import type { Container, List } from './containers/types.js'
import { asPatchError, checkDepth, hasCode } from './errors.js'
import type { FoundAt, LiteralPath, PathIn, ValueAt } from './path-types.js'
import type { Path } from './types.js'

function checkPath(path: unknown): Path {
  if (!Array.isArray(path)) return refuse('path', 'an array of steps', path)
  checkDepth(path.length)
  return path
}

/** An instance of a class can be read, though not copied. */
const partOfLeaf = (leaf: unknown, step: unknown): unknown =>
  isObject(leaf) && !kindOf(leaf) ? getField(leaf, step) : ABSENT

/** The value at a path, or `ABSENT`. */
export function find(state: unknown, path: Path): unknown {
  let value = state
  for (const step of path) {
    const container = containerOf(value)
    value = container ? container.get(value as object, step) : partOfLeaf(value, step)
  }
  return value
}

/** The value at a path, or `undefined`. It costs one lookup for each step. */
export function getIn<State, const Steps extends LiteralPath>(
  state: State,
  path: PathIn<State, Steps>,
): FoundAt<State, Steps>
/** The value at a path, or `fallback` if there is none. A stored `undefined` is a value. */
export function getIn<State, const Steps extends LiteralPath, Fallback>(
  state: State,
  path: PathIn<State, Steps>,
  fallback: Fallback,
): ValueAt<State, Steps> | Fallback
export function getIn(state: unknown, path: unknown, fallback?: unknown): unknown {
  const value = find(state, checkPath(path))
  return value === ABSENT ? fallback : value
}

/** The node without the entry at `step`, which must be present. */
function without(container: Container, node: object, step: unknown): object {
  if (container.form === 'list') return spliced(container, node, Number(step), 1, [])
  const draft = container.open(node)
  draft.delete(step)
  return draft.finish()
}

function spliced(list: List, node: object, index: number, count: number, items: unknown[]): object {
  const draft = list.open(node)
  draft.splice(index, count, items)
  return draft.finish()
}

/** Copies each container on the way. A `value` of `ABSENT` deletes. Gives `ABSENT` if the way ends. */
function writeAt(node: unknown, path: Path, depth: number, value: unknown): unknown {
  const step = path[depth]
  const isLast = depth === path.length - 1
  // A present field needs no container, and most steps are one (bench/deep).
  if (
    typeof step === 'string' &&
    value !== ABSENT &&
    isLiteral(node) &&
    Object.hasOwn(node, step)
  ) {
    const field = node[step]
    const written = isLast ? value : writeAt(field, path, depth + 1, value)
    if (written === ABSENT) return ABSENT
    if (Object.is(written, field)) return node
    const copy = { ...node }
    copy[step] = written
    return copy
  }
  if (!isObject(node)) return ABSENT
  const container = containerOf(node)
  if (!container) {
    const expected = 'a plain object, an array, or a collection with keys or positions'
    return refuse(`the value at ${show(path.slice(0, depth))}`, expected, node)
  }
  if (container.update && !isLast) {
    let written: unknown = ABSENT
    const updated = container.update(node, step, (part) => {
      written = writeAt(part, path, depth + 1, value)
      return written === ABSENT ? part : written
    })
    return written === ABSENT ? ABSENT : updated
  }
  const old = container.get(node, step)
  const child = isLast ? value : writeAt(old, path, depth + 1, value)
  if (child === ABSENT && !isLast) return ABSENT
  if (Object.is(child, old)) return node
  if (child === ABSENT) return without(container, node, step)
  if (old !== ABSENT || container.form !== 'list') return container.with(node, step, child)
  return step === container.size(node) ? spliced(container, node, step, 0, [child]) : ABSENT
}

/** The same from the top, with errors that name the path. */
function write(state: unknown, path: Path, value: unknown): unknown {
  if (path.length === 0) return value
  try {
    return writeAt(state, path, 0, value)
  } catch (error) {
    if (!hasCode(error, 'KEY_EXISTS')) throw asPatchError(path, error)
    const { key, message } = error as KeyExistsError
    throw new KeyExistsError(key, `Cannot set ${show(path)}: ${message}`)
  }
}

/**
 * The state with a value at a path: the same state, if it is there already. A missing parent, or an
 * index past a sequence's size, is a `KeyNotFoundError`. It costs one write for each step.
 */
export function setIn<State, const Steps extends LiteralPath>(
  state: State,
  path: PathIn<State, Steps>,
  value: NoInfer<ValueAt<State, Steps>>,
): State
export function setIn(state: unknown, given: unknown, value: unknown): unknown {
  const path = checkPath(given)
  const written = write(state, path, value)
  if (written !== ABSENT) return written
  const missing = path.findIndex((_, i) => !isObject(find(state, path.slice(0, i + 1))))
  const reason = `there is no ${missing < path.length - 1 ? 'parent' : 'place'} at`
  throw new KeyNotFoundError(
    path,
    `Cannot set ${show(path)}: ${reason} ${show(path.slice(0, missing + 1))}`,
  )
}

/** The state with the value at a path replaced by `change` of it. A missing value stays so. */
export function updateIn<State, const Steps extends LiteralPath>(
  state: State,
  path: PathIn<State, Steps>,
  change: NoInfer<(value: ValueAt<State, Steps>) => ValueAt<State, Steps>>,
): State
export function updateIn(
  state: unknown,
  given: unknown,
  change: (value: unknown) => unknown,
): unknown {
  const path = checkPath(given)
  checkFunction('change', change)
  const old = find(state, path)
  return old === ABSENT ? state : write(state, path, change(old))
}

/** The state without the value at a path, if it has one. The later elements of a sequence move up. */
export function deleteIn<State, const Steps extends LiteralPath>(
  state: State,
  path: PathIn<State, Steps>,
): State
export function deleteIn(state: unknown, given: unknown): unknown {
  const path = checkPath(given)
  if (path.length === 0) refuse('path', 'at least one step', path, RangeError)
  const written = write(state, path, ABSENT)
  return written === ABSENT ? state : written
}
