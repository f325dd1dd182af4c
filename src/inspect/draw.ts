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

/** A node that is yet to be drawn. `lead` starts its line, and `indent` those of its children. */
interface Line {
  readonly view: AnyView
  readonly depth: number
  readonly lead: string
  readonly indent: string
}

function childLines({ view, depth: parentDepth, indent }: Line): Line[] {
  const depth = parentDepth + 1
  return view.children.map((child, i) => {
    const edge = `─${sideOf(child, view) ?? '─'} `
    if (depth > MAX_INDENTS) {
      return { view: child, depth, lead: `${indent}depth ${depth} ${edge}`, indent }
    }
    const [corner, below] = i === view.children.length - 1 ? ['└', '    '] : ['├', '│   ']
    return { view: child, depth, lead: indent + corner + edge, indent: indent + below }
  })
}

/** A tree as text, one node a line, with `L` and `R` on the children of binary nodes. O(n). */
export function draw<K, V = K>(
  collection: SortedCollection<K, V>,
  options?: DrawOptions<K, V>,
): string {
  const top: AnyView | undefined = root(collection)
  const format = checkOptionalFunction('format', checkOptions(options).format as Format | undefined)
  if (!top) return '(empty)'
  const lines: string[] = []
  const undrawn: Line[] = [{ view: top, depth: 0, lead: '', indent: '' }]
  while (undrawn.length > 0) {
    const line = undrawn.pop()!
    lines.push(line.lead + labelOf(line.view, format))
    undrawn.push(...childLines(line).reverse())
  }
  return lines.join('\n')
}
