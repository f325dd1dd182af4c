import { checkOptionalFunction, checkOptions } from '../core/checks.js'
import { labelOf, sideOf, type Format } from './label.js'
import { root, type AnyView, type SortedCollection } from './view.js'

/** The options of `draw`. */
export interface DrawOptions<K, V> {
  /** The text for an entry. The default is its key, as `toString` prints it. */
  readonly format?: (value: V, key: K) => string
}

/** Deeper lines state their depth and move no further right, or a chain would take O(n²) text. */
const MAX_INDENTS = 32

/** A tree as text, one node a line, with `L` and `R` on the children of binary nodes. O(n). */
export function draw<K, V = K>(
  collection: SortedCollection<K, V>,
  options?: DrawOptions<K, V>,
): string {
  const top: AnyView | undefined = root(collection)
  const format = checkOptionalFunction('format', checkOptions(options).format as Format | undefined)
  if (!top) return '(empty)'
  const lines: string[] = []
  const undrawn = [{ view: top, depth: 0, lead: '', indent: '' }]
  while (undrawn.length > 0) {
    const next = undrawn.pop()!
    const { view, lead, indent } = next
    lines.push(lead + labelOf(view, format))
    const depth = next.depth + 1
    for (const [i, child] of [...view.children].reverse().entries()) {
      const side = sideOf(child, view) ?? '─'
      const isDeep = depth > MAX_INDENTS
      undrawn.push({
        view: child,
        depth,
        lead: `${indent}${isDeep ? `depth ${depth} ` : i === 0 ? '└' : '├'}─${side} `,
        indent: isDeep ? indent : indent + (i === 0 ? '    ' : '│   '),
      })
    }
  }
  return lines.join('\n')
}
