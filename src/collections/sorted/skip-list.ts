import { checkInteger, checkOptions, refuse } from '../../core/checks.js'
import { createBinaryEngine } from '../../nodes/binary/engine.js'
import { createZip, MAX_LEVEL } from '../../nodes/binary/schemes/zip.js'
import type { Engine } from '../../nodes/engine.js'
import { createTreeFactory, type SortedMapFactory } from './map.js'

/** The options that shape a skip list. */
export interface SkipListOptions {
  /** The most levels that a tower has, from 1 to 64. The default is 32. */
  readonly maxLevel?: number
  /** The chance that a tower has another level, above 0 and below 1. The default is 0.5. */
  readonly p?: number
  /** Any finite number. With one seed, the same writes give the same shape. The default is 0. */
  readonly seed?: number
}

function skipListEngine(options: SkipListOptions | undefined): Engine {
  const { maxLevel = 32, p = 0.5, seed = 0 } = checkOptions(options)
  if (checkInteger('maxLevel', maxLevel) < 1 || maxLevel > MAX_LEVEL) {
    refuse('maxLevel', `from 1 to ${MAX_LEVEL}`, maxLevel, RangeError)
  }
  if (typeof p !== 'number') refuse('p', 'a number', p)
  if (!(p > 0 && p < 1)) refuse('p', 'above 0 and below 1', p, RangeError)
  if (typeof seed !== 'number') refuse('seed', 'a number', seed)
  if (!Number.isFinite(seed)) refuse('seed', 'finite', seed, RangeError)
  return createBinaryEngine('SkipList', createZip(maxLevel, p, seed), { maxLevel, p, seed })
}

/**
 * Makes sorted maps on a skip list, held as a zip tree so that versions can share it. Its O(log n)
 * costs are expected, not certain, and hold up to about (1/p) ** maxLevel entries.
 */
export const SkipList: SortedMapFactory<SkipListOptions> = /* @__PURE__ */ createTreeFactory(
  'SkipList',
  skipListEngine,
)
