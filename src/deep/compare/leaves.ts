import { isDate, tagOf } from '../../core/built-ins.js'
import { kindOf } from '../../core/protocol.js'

/**
 * Data that says what a leaf holds, for the leaves that a load makes anew. Any other gives
 * `undefined`: its state may be private, so only its own `equals` can speak for it.
 */
export function contentsOfLeaf(leaf: object): unknown {
  const kind = kindOf(leaf)
  if (kind) return kind.endsWith('Builder') ? undefined : contentsOfCollection(leaf)
  if (isDate(leaf)) return leaf.getTime()
  if (tagOf(leaf) === 'RegExp') return String(leaf)
  if (tagOf(leaf) === 'ArrayBuffer') return new Uint8Array(leaf as ArrayBuffer)
  if (!ArrayBuffer.isView(leaf)) return undefined
  return Array.from(new Uint8Array(leaf.buffer, leaf.byteOffset, leaf.byteLength))
}

function contentsOfCollection(leaf: object): unknown {
  return (leaf as { toJSON?(): unknown }).toJSON?.()
}

/** A test that is far cheaper than reading the contents. */
export function mayBeEqual(a: object, b: object): boolean {
  const [first, second]: { size?: unknown; index?: unknown }[] = [a, b]
  return tagOf(a) === tagOf(b) && first.size === second.size && first.index === second.index
}
