import { show } from '../core/print.js'

/** The path to the first part of a value that JSON would lose, and what that part is. */
function findLoss(value: unknown, ancestors: object[]): [path: string, what: string] | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return undefined
  if (typeof value !== 'object') return Number.isFinite(value) ? undefined : ['', show(value)]
  if (ancestors.includes(value)) return ['', 'a cycle']
  const { toJSON } = value as { toJSON?: unknown }
  const converted: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value
  if (converted !== value) return findLoss(converted, [...ancestors, value])
  const isArray = Array.isArray(value)
  const tag = isArray ? '' : Object.prototype.toString.call(value)
  if (tag && tag !== '[object Object]') return ['', `an instance of ${tag.slice(8, -1)}`]
  ancestors.push(value)
  for (const key of isArray ? value.keys() : Object.keys(value)) {
    const field = (value as Record<string, unknown>)[key]
    // A property that is left out still reads as `undefined`.
    const loss = field === undefined && !isArray ? undefined : findLoss(field, ancestors)
    if (loss) return [(isArray ? `[${key}]` : `.${key}`) + loss[0], loss[1]]
  }
  ancestors.pop()
  return undefined
}

/** Refuses what `JSON.stringify` would silently drop or change, such as a `Map` or `NaN`. */
export function checkJson(name: string, value: unknown): void {
  const loss = findLoss(value, [])
  if (loss) {
    throw new TypeError(
      `${name}${loss[0]} is ${loss[1]}, which JSON cannot hold. Convert it, or use encode from perdure/codec`,
    )
  }
}
