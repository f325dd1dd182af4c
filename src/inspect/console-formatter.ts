// The "custom formatters" of Chrome's and Firefox's developer tools. They take JsonML, in which a
// string child is always text. So a user's data goes only there, or in the tag `object`.

import { show } from '../core/print.js'
import { kindOf } from '../core/protocol.js'
import { descriptionOf } from '../state/kinds.js'
import { contentsOf, isCollection, type Collection, type Contents } from './contents.js'

/** Text, or a tag followed by its attributes and then its children. */
type JsonMl = string | (JsonMl | { readonly style?: string; readonly object?: unknown })[]

interface Formatter {
  readonly name?: string
  header(value: unknown): JsonMl | null
  hasBody(value: unknown): boolean
  body(value: unknown): JsonMl | null
}

const ROWS_A_PAGE = 100
const ROW_STYLE = 'margin-left: 1.5em'
const NAME = 'perdure'

/** The items from `start` on. Those past one page fold into a further `Page`. */
class Page {
  readonly #brand = true

  constructor(
    readonly contents: Contents,
    readonly start: number,
  ) {}

  static is(value: unknown): value is Page {
    return typeof value === 'object' && value !== null && #brand in value
  }
}

const firstPage = (collection: Collection): Page =>
  new Page(contentsOf(collection, descriptionOf(collection)!), 0)

/** The tools refuse an `object` tag that holds `undefined`, so primitives go as text. */
function cell(value: unknown): JsonMl {
  return Object(value) === value ? ['object', { object: value }] : show(value)
}

function cellsOf(item: unknown, index: number, form: Contents['form']): JsonMl[] {
  if (form === 'values') return [`${index}: `, cell(item)]
  const [key, value] = item as [unknown, unknown]
  return form === 'entries' ? [cell(key), ' => ', cell(value)] : [`${key}: `, cell(value)]
}

function rowsOf({ contents, start }: Page): JsonMl[][] {
  const rows: JsonMl[][] = []
  let index = 0
  for (const item of contents.items) {
    if (rows.length === ROWS_A_PAGE) return [...rows, [cell(new Page(contents, index))]]
    if (index >= start) rows.push(cellsOf(item, index, contents.form))
    index++
  }
  return rows
}

const formatter: Formatter = {
  name: NAME,
  header(value) {
    if (Page.is(value)) return ['span', {}, `… ${value.contents.count - value.start} more`]
    if (!isCollection(value)) return null
    const size = value.size === undefined ? '' : `(${value.size})`
    return ['span', {}, `${kindOf(value)}${size}`]
  },
  hasBody: (value) => Page.is(value) || (isCollection(value) && value.size !== 0),
  body(value) {
    const page = isCollection(value) ? firstPage(value) : value
    if (!Page.is(page)) return null
    const rows = rowsOf(page).map((cells): JsonMl => ['div', { style: ROW_STYLE }, ...cells])
    return ['div', {}, ...rows]
  },
}

/**
 * Makes a browser's developer tools show a collection's contents rather than its nodes, once
 * "Custom formatters" is on in their settings. A second call changes nothing. It gives a function
 * that takes the formatter out again. O(1).
 */
export function installConsoleFormatter(): () => void {
  const host: typeof globalThis & { devtoolsFormatters?: Formatter[] } = globalThis
  // By name, since another copy of the library may have installed its own.
  const isOurs = (other: Formatter): boolean => other?.name === NAME
  host.devtoolsFormatters ??= []
  if (!host.devtoolsFormatters.some(isOurs)) host.devtoolsFormatters.push(formatter)
  return () => {
    host.devtoolsFormatters = host.devtoolsFormatters?.filter((other) => !isOurs(other))
  }
}
