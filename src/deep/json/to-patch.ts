import { refuse } from '../../core/checks.js'
import { containerOf } from '../containers/index.js'
import { diffDeep } from '../diff.js'
import { asPatchError } from '../errors.js'
import { hasNamesake } from '../names.js'
import { find } from '../paths.js'
import type { DeepChange, Path } from '../types.js'
import { pointerTo } from './pointer.js'
import type { JsonOperation } from './types.js'
import { isOmitted, JsonWriter } from './value.js'

class Translator {
  readonly operations: JsonOperation[] = []
  private readonly writer = new JsonWriter()
  private readonly replacedSets = new Set<string>()

  /** `state` is the newer one. A diff's paths lead through it, since its indexes ascend. */
  constructor(private readonly state: unknown) {}

  translate(change: DeepChange): void {
    const { path } = change
    if (change.type === 'spliced') return this.splice(change)
    const parentPath = path.slice(0, -1)
    const parent = path.length === 0 ? undefined : find(this.state, parentPath)
    const container = containerOf(parent)
    if (container?.form === 'set') return this.replaceSet(parentPath, parent)
    // The members of a JSON object have no order.
    if (change.type === 'moved') return
    const before = change.type === 'added' ? undefined : change.before
    const after = change.type === 'removed' ? undefined : change.after
    if (!container || container.form === 'list') return this.put('replace', pointerTo(path), after)
    if (isOmitted(after)) {
      if (!isOmitted(before)) this.operations.push({ op: 'remove', path: pointerTo(path) })
      return
    }
    const key = path[path.length - 1]
    if (change.type === 'added' && hasNamesake(container, parent as object, key)) {
      refuse("a key's name in JSON", 'its own', key)
    }
    this.put(isOmitted(before) ? 'add' : 'replace', pointerTo(path), after)
  }

  private put(op: 'add' | 'replace', path: string, value: unknown): void {
    this.operations.push({ op, path, value: this.writer.write(value) })
  }

  /** Equal sets may iterate in different orders, so a member's index would mean nothing elsewhere. */
  private replaceSet(path: Path, set: unknown): void {
    const pointer = pointerTo(path)
    if (!this.replacedSets.has(pointer)) this.put('replace', pointer, set)
    this.replacedSets.add(pointer)
  }

  private splice({ path, index, before, after }: DeepChange & { type: 'spliced' }): void {
    const list = pointerTo(path)
    for (let i = before.length - 1; i >= after.length; i--) {
      this.operations.push({ op: 'remove', path: `${list}/${index + i}` })
    }
    for (const [i, item] of after.entries()) {
      this.put(i < before.length ? 'replace' : 'add', `${list}/${index + i}`, item)
    }
  }
}

/**
 * The JSON Patch (RFC 6902) that leads from `toJsonValue(before)` to `toJsonValue(after)`. A changed
 * set is replaced whole. A key or value that JSON cannot hold is a `PatchError`. It costs as
 * `diffDeep`.
 */
export function toJsonPatch<State>(before: State, after: State): JsonOperation[] {
  const translator = new Translator(after)
  for (const change of diffDeep(before, after)) {
    try {
      translator.translate(change)
    } catch (error) {
      throw asPatchError(change.path, error)
    }
  }
  return translator.operations
}
