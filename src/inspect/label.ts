import { show } from '../core/print.js'
import type { AnyView } from './view.js'

export type Format = (value: unknown, key: unknown) => unknown

const showKey: Format = (_value, key) => show(key)

/** Characters that would break a line, drive a terminal or reorder the text around them. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu

function escapeUnprintable(character: string): string {
  return character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

function lastValue(view: AnyView): unknown {
  while (view.values.length === 0) view = view.children.at(-1)!
  return view.values.at(-1)
}

function balanceOf({ color, weight, level, height }: AnyView): string | undefined {
  if (weight !== undefined) return `weight ${weight}`
  if (level !== undefined) return `level ${level}`
  return height === undefined ? color : `height ${height}`
}

/** One line for a node: its keys, then what its tree balances by. */
export function labelOf(view: AnyView, format: Format = showKey): string {
  const { keys, values, children } = view
  const text = keys
    .map((key, i) => String(format(values.length > 0 ? values[i] : lastValue(children[i]), key)))
    .join(', ')
    .replace(UNPRINTABLE, escapeUnprintable)
  const balance = balanceOf(view)
  return balance ? `${text} (${balance})` : text
}

/** Which child of a binary node this is. Other nodes have no sides. */
export function sideOf(child: AnyView, parent: AnyView): 'L' | 'R' | undefined {
  return child === parent.left ? 'L' : child === parent.right ? 'R' : undefined
}
