import { isDate, isNativeMap, isNativeSet } from './built-ins.js'

const enum Most {
  Elements = 100,
  Depth = 6,
  /** A small value that holds its parts many times over would else print without end. */
  Characters = 1_000_000,
}

/** The objects being printed, outermost first. Meeting one of them again is a cycle. */
const printing: object[] = []
/** The length of all parts so far of the outermost one. */
let printed = 0

/** Prints the first elements of `container` between commas, and counts the rest. */
export function showElements<T>(
  container: object,
  elements: Iterable<T>,
  size: number,
  showElement: (element: T) => string,
): string {
  if (printing.length > Most.Depth || printing.includes(container)) return '...'
  if (printing.length === 0) printed = 0
  printing.push(container)
  try {
    const parts: string[] = []
    for (const element of elements) {
      const part = showElement(element)
      parts.push(part)
      printed += part.length + ', '.length
      if (parts.length === Most.Elements || printed > Most.Characters) break
    }
    if (size > parts.length) parts.push(`... ${size - parts.length} more`)
    return parts.join(', ')
  } finally {
    printing.pop()
  }
}

/** Whether `toString` comes from anywhere but `Object.prototype`, of this realm or another. */
function hasOwnText(value: object): boolean {
  if (typeof value.toString !== 'function') return false
  let holder = value
  while (holder !== null && !Object.hasOwn(holder, 'toString'))
    holder = Object.getPrototypeOf(holder)
  return holder === null || !Object.hasOwn(holder, 'isPrototypeOf')
}

/** Prints any value on one line, for `toString` and for error messages. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function') return `[Function ${value.name}]`
  if (typeof value !== 'object' || !value) return String(value)
  if (Array.isArray(value)) return `[${showElements(value, value, value.length, show)}]`
  if (isDate(value)) return value.toJSON() ?? 'Invalid Date'
  if (hasOwnText(value)) return value.toString()
  if (isNativeMap(value) || isNativeSet(value)) return value.constructor.name + show([...value])
  const fields = Object.entries(value)
  return `{${showElements(value, fields, fields.length, ([name, field]) => `${name}: ${show(field)}`)}}`
}
