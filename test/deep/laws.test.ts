import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decode, encode } from '../../src/codec/index.js'
import { diffDeep, invert, merge3Deep, patchDeep, setIn } from '../../src/deep/index.js'
import { copyOf, leafPaths, nests, OPTIONS, picture, RUNS } from './nests.js'

test('a diff leads from one nest to the other, in order, and its inverse leads back', () => {
  fc.assert(
    fc.property(nests(2), ([a, b]) => {
      const [before, after] = [picture(a), picture(b)]
      const changes = diffDeep(a, b)
      expect(picture(patchDeep(a, changes))).toEqual(after)
      expect(picture(patchDeep(copyOf(a), changes))).toEqual(after)
      expect(picture(patchDeep(b, invert(changes)))).toEqual(before)
      expect([picture(a), picture(b)]).toEqual([before, after])
    }),
    RUNS,
  )
})

test('a copy is no change', () => {
  fc.assert(
    fc.property(nests(1), ([a]) => void expect(diffDeep(a, copyOf(a))).toEqual([])),
    RUNS,
  )
})

test('a merge with one unchanged side is the other, and equal sides agree', () => {
  fc.assert(
    fc.property(nests(2), ([base, edited]) => {
      const cases = [
        [base, edited],
        [edited, base],
        [copyOf(base), edited],
        [edited, copyOf(base)],
        [edited, copyOf(edited)],
      ]
      for (const [ours, theirs] of cases) {
        const { merged, conflicts } = merge3Deep(base, ours, theirs)
        expect([picture(merged), conflicts]).toEqual([picture(edited), []])
      }
    }),
    RUNS,
  )
})

test('any three nests merge, and resolve is asked about exactly the conflicts', () => {
  fc.assert(
    fc.property(nests(3), ([base, ours, theirs]) => {
      const asked: unknown[] = []
      const { conflicts } = merge3Deep(base, ours, theirs, (conflict) => {
        asked.push(conflict)
        return conflict.ours
      })
      expect(asked).toEqual(conflicts)
    }),
    RUNS,
  )
})

test('changes that were saved and loaded apply like their originals', () => {
  fc.assert(
    fc.property(nests(2), ([a, b]) => {
      const changes: any = decode(encode(diffDeep(a, b), OPTIONS), OPTIONS)
      expect(picture(patchDeep(a, changes))).toEqual(picture(b))
    }),
    RUNS,
  )
})

test('a merge of edits to separate paths has both, and no conflict', () => {
  const owners = fc.infiniteStream(fc.constantFrom('ours', 'theirs', 'nobody'))
  fc.assert(
    fc.property(nests(1), owners, ([base], owner) => {
      const sides: any = { ours: base, theirs: base, nobody: base }
      let both = base
      for (const [i, path] of leafPaths(base).entries()) {
        const side = owner.next().value
        sides[side] = setIn(sides[side], path, `edit ${i}`)
        if (side !== 'nobody') both = setIn(both, path, `edit ${i}`)
      }
      const { merged, conflicts } = merge3Deep(base, sides.ours, sides.theirs)
      expect([picture(merged), conflicts]).toEqual([picture(both), []])
    }),
    RUNS,
  )
})
