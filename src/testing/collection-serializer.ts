import { kindOf } from '../core/protocol.js'
import { contentsOf, isCollection, type Collection, type Contents } from '../inspect/contents.js'
import { descriptionOf } from '../state/kinds.js'

/** The settings of the runner's printer that the serializer follows. */
interface Layout {
  readonly indent: string
  readonly maxDepth: number
  readonly min: boolean
  readonly spacingInner: string
  readonly spacingOuter: string
}

type Printer<Config> = (
  value: unknown,
  config: Config,
  indentation: string,
  depth: number,
  refs: unknown[],
) => string

/** A plugin for pretty-format, which prints the snapshots of Jest and Vitest. */
export interface SnapshotSerializer {
  test(value: unknown): boolean
  serialize<Config extends Layout>(
    value: unknown,
    config: Config,
    indentation: string,
    depth: number,
    refs: unknown[],
    printer: Printer<Config>,
  ): string
}

interface Row {
  readonly key: unknown
  readonly text: string
}

function rowOf(item: unknown, form: Contents['form'], print: (value: unknown) => string): Row {
  if (form === 'values') return { key: item, text: print(item) }
  const [key, value] = item as [unknown, unknown]
  return { key, text: `${print(key)}${form === 'entries' ? ' => ' : ': '}${print(value)}` }
}

const numberIn = ({ key }: Row): number =>
  typeof key === 'number' && !Number.isNaN(key) ? key : Infinity

/** Numbers come first, by value. The rest go by their text, which any key has. */
function compareRows(a: Row, b: Row): number {
  if (numberIn(a) !== numberIn(b)) return numberIn(a) - numberIn(b)
  if (a.text === b.text) return 0
  return a.text < b.text ? -1 : 1
}

/** Hash order may change between releases, and for objects between runs. A snapshot must not. */
function linesOf(collection: Collection, print: (value: unknown) => string): string[] {
  const description = descriptionOf(collection)!
  const { form, items } = contentsOf(collection, description)
  const rows = Array.from(items, (item) => rowOf(item, form, print))
  if (!description.ordered) rows.sort(compareRows)
  return rows.map((row) => row.text)
}

/**
 * Prints a collection in a snapshot as its kind and all its contents. A kind that promises no order
 * is sorted, so that equal contents give the same snapshot. O(n log n).
 *
 * ```ts
 * expect.addSnapshotSerializer(collectionSerializer)
 * ```
 */
export const collectionSerializer: SnapshotSerializer = {
  test: isCollection,
  serialize(value, config, indentation, depth, refs, printer) {
    if (!isCollection(value)) return printer(value, config, indentation, depth, refs)
    if (refs.includes(value)) return '[Circular]'
    if (depth >= config.maxDepth) return `[${kindOf(value)}]`
    const inner = indentation + config.indent
    const innerRefs = [...refs, value]
    const lines = linesOf(value, (part) => printer(part, config, inner, depth + 1, innerRefs))
    if (lines.length === 0) return `${kindOf(value)} {}`
    const body = lines.map((line) => inner + line).join(`,${config.spacingInner}`)
    const end = `${config.min ? '' : ','}${config.spacingOuter}${indentation}`
    return `${kindOf(value)} {${config.spacingOuter}${body}${end}}`
  },
}
