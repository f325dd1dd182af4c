import { refuse } from '../../core/checks.js'
import { ABSENT } from '../../core/protocol.js'
import { align, identifier, idOf, type Hunk } from '../compare/align.js'
import type { List } from '../containers/types.js'
import type { Merging, Sides } from './merging.js'

/** A stretch of the base, with the hunks of each side that fall in it. */
interface Region {
  readonly start: number
  end: number
  readonly ours: Hunk[]
  readonly theirs: Hunk[]
}

const endOf = ({ start, before }: Hunk): number => start + before.length
const growthOf = (hunks: readonly Hunk[]): number =>
  hunks.reduce((sum, { before, after }) => sum + after.length - before.length, 0)

/** Joins the regions that overlap. Two insertions at one position do; neighbours do not. */
function joined(regions: Region[]): Region[] {
  const result: Region[] = []
  for (const region of regions.sort((a, b) => a.start - b.start || a.end - b.end)) {
    const last = result.at(-1)
    if (last && (region.start < last.end || region.end === last.start)) {
      last.end = Math.max(last.end, region.end)
      for (const hunk of region.ours) last.ours.push(hunk)
      for (const hunk of region.theirs) last.theirs.push(hunk)
    } else result.push(region)
  }
  return result
}

const isContested = ({ ours, theirs }: Region): boolean => ours.length > 0 && theirs.length > 0

/** A region that covers two. Half a position more takes in an insertion at either end. */
function span(...ends: [Region, Region]): Region {
  const margin = ({ start, end }: Region) => (start === end ? 0.5 : 0)
  return {
    start: Math.min(...ends.map((region) => region.start - margin(region))),
    end: Math.max(...ends.map((region) => region.end + margin(region))),
    ours: [],
    theirs: [],
  }
}

/**
 * A move is a removal and an insertion. Where the other side changed the region of one half, taking
 * the other alone would lose or double the element, so the two and all between become one region.
 */
function contestedMoves(regions: Region[], identify: (item: unknown) => unknown): Region[] {
  const staysPut = ({ before, after, isEdit }: Hunk) =>
    isEdit && identify(before[0]) === identify(after[0])
  const spans: Region[] = []
  for (const side of ['ours', 'theirs'] as const) {
    const hunks = regions.flatMap((region) =>
      region[side].filter((hunk) => !staysPut(hunk)).map((hunk) => ({ ...hunk, region })),
    )
    const targets = new Map(
      hunks.flatMap(({ after, region }) => after.map((item) => [identify(item), region])),
    )
    for (const { before, region } of hunks) {
      for (const item of before) {
        const target = targets.get(identify(item))
        if (!target || target === region) continue
        if (isContested(region) || isContested(target)) spans.push(span(region, target))
      }
    }
  }
  return spans
}

/** Where each side puts an element of one `id` in a region of its own, taking both would double it. */
function contestedIds(regions: Region[]): Region[] {
  const arrivals = (side: 'ours' | 'theirs') =>
    regions.flatMap((region) =>
      region[side]
        .filter(({ isEdit }) => !isEdit)
        .flatMap(({ after }) => after.map((item) => [idOf(item), region] as const)),
    )
  const ourRegions = new Map(arrivals('ours'))
  return arrivals('theirs').flatMap(([id, region]) => {
    const other = id === undefined ? undefined : ourRegions.get(id)
    return other && other !== region ? span(other, region) : []
  })
}

function regionsOf(ours: Hunk[], theirs: Hunk[], merging: Merging): Region[] {
  const identify = identifier(merging.comparer, merging.depth)
  let regions = joined([
    ...ours.map((hunk) => ({ start: hunk.start, end: endOf(hunk), ours: [hunk], theirs: [] })),
    ...theirs.map((hunk) => ({ start: hunk.start, end: endOf(hunk), ours: [], theirs: [hunk] })),
  ])
  regions = joined([...regions, ...contestedIds(regions)])
  // A region that has grown may hold half of another move. Each span joins two, so the loop ends.
  while (regions.length > 1 && regions.some(isContested)) {
    const spans = contestedMoves(regions, identify)
    if (spans.length === 0) break
    regions = joined([...regions, ...spans])
  }
  return regions.map((region) => ({
    ...region,
    start: Math.max(Math.ceil(region.start), 0),
    end: Math.floor(region.end),
  }))
}

/** What a side makes of the elements of a region. */
function replayed(base: readonly unknown[], start: number, hunks: readonly Hunk[]): unknown[] {
  const parts: (readonly unknown[])[] = []
  let next = start
  for (const hunk of hunks) {
    parts.push(base.slice(next - start, hunk.start - start), hunk.after)
    next = endOf(hunk)
  }
  return [...parts, base.slice(next - start)].flat()
}

const isOneEdit = (hunks: readonly Hunk[]): boolean => hunks.length === 1 && !!hunks[0].isEdit

/** The elements that a region ends up with. */
function mergeRegion(region: Region, sides: Sides<unknown[]>, merging: Merging): unknown[] {
  const { base, ours, theirs } = sides
  const isEditOnly = region.ours.length === 0 || isOneEdit(region.ours)
  if (base.length === 1 && isEditOnly && isOneEdit(region.theirs)) {
    const value = merging.mergeAt(region.start, base[0], ours[0], theirs[0])
    return value === ABSENT ? [] : [value]
  }
  const equal = (a: unknown, b: unknown) => merging.comparer.equal(a, b, merging.depth)
  if (equal(theirs, base) || equal(theirs, ours)) return ours
  if (equal(ours, base)) return theirs
  const hunks = [...region.ours, ...region.theirs]
  const removed = new Set(hunks.flatMap(({ start, before }) => before.map((_, i) => start + i)))
  if (hunks.every(({ after }) => after.length === 0)) {
    return base.filter((_, i) => !removed.has(region.start + i))
  }
  const decision = merging.conflictAt(region.start, { type: 'splice', ...sides })
  if (decision === ABSENT) return []
  return Array.isArray(decision) ? decision : refuse("a splice's resolution", 'an array', decision)
}

/** Ours, with what they changed. `undefined` if the three cannot be merged by position. */
export function mergeLists(list: List, sides: Sides, merging: Merging): object | undefined {
  const { comparer, depth } = merging
  // Among equal elements, one edit can be read in two ways, and must not then be applied twice.
  if (comparer.equal(sides.ours, sides.theirs, depth)) return sides.ours
  const theirWindows = list.windows(sides.base, sides.theirs)
  const ourWindows = theirWindows && list.windows(sides.base, sides.ours)
  if (!theirWindows || !ourWindows) return undefined
  const [ourHunks, theirHunks] = [ourWindows, theirWindows].map((windows) =>
    align(windows, comparer, depth),
  )
  const draft = list.open(sides.ours)
  let isWritten = false
  let growth = 0
  for (const region of regionsOf(ourHunks, theirHunks, merging)) {
    const { start, end } = region
    if (region.theirs.length === 0) {
      growth += growthOf(region.ours)
      continue
    }
    const base = list.slice(sides.base, start, end)
    const index = start + growth
    const count = base.length + growthOf(region.ours)
    const ours = Array.from({ length: count }, (_, i) => draft.get(index + i))
    const theirs = replayed(base, start, region.theirs)
    const items = mergeRegion(region, { base, ours, theirs }, merging)
    growth += items.length - base.length
    if (items.length === count && items.every((item, i) => Object.is(item, ours[i]))) continue
    draft.splice(index, count, items)
    isWritten = true
  }
  if (!isWritten) return sides.ours
  return draft.size() > (list.capacityOf?.(sides.ours) ?? Infinity) ? undefined : draft.finish()
}
