import { labelOf, sideOf } from './label.js'
import { root, type AnyView, type SortedCollection } from './view.js'
import { walk } from './walk.js'

/**
 * All that Mermaid, or the Markdown and HTML inside its labels, might read as syntax: most
 * punctuation, the mark of a list, and the statement `direction TB`, which counts even in quotes.
 */
const SYNTAX = /[^\p{L}\p{N} ,.()-]|[.)-](?= )|(?<=direction) |^ /gu

function quoted(text: string): string {
  return `"${text.replace(SYNTAX, (character) => `#${character.codePointAt(0)};`)}"`
}

/**
 * A Mermaid flowchart of some versions. A node that several of them share appears once, shaded.
 * O(n) for each version.
 */
export function toMermaid<K, V = K>(...versions: SortedCollection<K, V>[]): string {
  const ids = new Map<AnyView, string>()
  const shared = new Set<string>()
  const lines = ['flowchart TD']
  for (const version of versions) {
    for (const view of walk(version, 'pre')) {
      if (ids.has(view)) shared.add(ids.get(view)!)
      else ids.set(view, `n${ids.size}`)
    }
  }
  for (const [view, id] of ids) lines.push(`${id}[${quoted(labelOf(view))}]`)
  for (const [i, version] of versions.entries()) {
    const top = root(version)
    lines.push(`v${i + 1}(["version ${i + 1}"])${top ? ` -.-> ${ids.get(top)}` : ''}`)
  }
  for (const [view, id] of ids) {
    for (const child of view.children) {
      const side = sideOf(child, view)
      lines.push(`${id} -->${side ? `|${side}|` : ''} ${ids.get(child)}`)
    }
  }
  if (shared.size > 0) {
    lines.push('classDef shared fill:#cde8d0,stroke:#2e7d32,color:#000')
    lines.push(`class ${[...shared].join(',')} shared`)
  }
  return lines.join('\n  ')
}
