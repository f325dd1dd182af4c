import { tagOf } from '../../core/built-ins.js'
import { isValueObject } from '../../core/hash.js'
import { ABSENT } from '../../core/protocol.js'
import { PairMemo } from '../compare/pair-memo.js'
import { containerOf, isObject } from '../containers/index.js'
import type { Keyed, KeyedDraft } from '../containers/types.js'
import { asPatchError, checkDepth, PatchError } from '../errors.js'
import { newKey, storedKey } from '../names.js'
import type { DeepPartial } from '../path-types.js'

/** A map takes the entries of any map, table or object. Objects and sets take only their like. */
const takesEntriesOf = (target: Keyed, source: Keyed): boolean =>
  target.form === source.form ||
  (target.form !== 'object' && target.form !== 'set' && source.form !== 'set')

/** Whether a leaf is one whose fields `DeepPartial` offers, though it cannot be copied. */
const isInstance = (leaf: object): boolean => tagOf(leaf) === 'Object' && !isValueObject(leaf)

class Overlay {
  private readonly results = new PairMemo<object>()
  private readonly path: unknown[] = []

  lay(node: unknown, partial: unknown): unknown {
    if (node === partial || !isObject(node) || !isObject(partial)) return partial
    const target = containerOf(node)
    const source = containerOf(partial)
    if (!target && source?.form === 'object' && isInstance(node)) {
      throw new PatchError(this.path.slice(), 'an instance of a class cannot be merged with fields')
    }
    if (!target || !source || target.form === 'list' || source.form === 'list') return partial
    if (!takesEntriesOf(target, source)) return partial
    const result = this.results.get(node, partial) ?? this.layEntries(target, node, source, partial)
    this.results.set(node, partial, result)
    return result
  }

  private layEntries(target: Keyed, node: object, source: Keyed, partial: object): object {
    const { path } = this
    checkDepth(path.length)
    let draft: KeyedDraft | undefined
    for (const [given, part] of source.entries(partial)) {
      const isField = source.form === 'object'
      // An optional field that holds `undefined` was not given.
      if (isField && part === undefined) continue
      path.push(given)
      const key = isField ? this.naming(() => keyNamed(target, node, String(given), part)) : given
      const old = this.naming(() => target.get(node, key))
      const value = target.form === 'set' && old !== ABSENT ? old : this.lay(old, part)
      if (!Object.is(value, old)) {
        const written = draft ?? target.open(node)
        this.naming(() => written.set(key, value))
        draft = written
      }
      path.pop()
    }
    return this.naming(() => draft?.finish() ?? node)
  }

  /** Runs a call that a collection may refuse, so that the error names the path. */
  private naming<Result>(call: () => Result): Result {
    try {
      return call()
    } catch (error) {
      throw asPatchError(this.path.slice(), error)
    }
  }
}

function keyNamed(target: Keyed, node: object, name: string, value: unknown): unknown {
  const key = storedKey(target, node, name)
  return key === ABSENT ? newKey(target, node, name, value) : key
}

/**
 * Lays `partial` over a state. Objects, maps and tables merge key by key, and sets unite. All else
 * is replaced, arrays and sequences too. It costs one write for each entry of `partial`.
 */
export function mergeDeep<State>(state: State, partial: NoInfer<DeepPartial<State>>): State {
  return partial === undefined ? state : (new Overlay().lay(state, partial) as State)
}
