// JSON Pointer, RFC 6901.

import { refuse } from '../../core/checks.js'
import { nameOfKey } from '../names.js'
import type { Path } from '../types.js'

export function pointerTo(path: Path): string {
  return path
    .map((step) => `/${nameOfKey(step).replaceAll('~', '~0').replaceAll('/', '~1')}`)
    .join('')
}

export function namesIn(pointer: unknown): string[] {
  if (typeof pointer !== 'string' || /^[^/]|~(?![01])/.test(pointer)) {
    return refuse(
      'a pointer',
      'empty or start with "/", and have "~" only in "~0" or "~1"',
      pointer,
    )
  }
  const names = pointer.split('/').slice(1)
  return names.map((name) => name.replaceAll('~1', '/').replaceAll('~0', '~'))
}

/** The position that a name stands for in a list. `-` is the one after the last. */
export function indexNamed(name: string, size: number): number {
  if (name === '-') return size
  return /^(0|[1-9]\d*)$/.test(name) ? Number(name) : refuse('an index', 'a whole number', name)
}
