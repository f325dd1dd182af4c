import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { expect, test } from 'vitest'
import * as modules from '../../src/fp/index.js'

const require = createRequire(import.meta.url)

/** The exports of an fp-ts module that its declarations do not deprecate. */
function currentNames(module: string) {
  const declarations = readFileSync(require.resolve(`fp-ts/lib/${module}.d.ts`), 'utf8')
  const deprecated = [
    ...declarations.matchAll(/@deprecated[^/]*\/\s*export declare \w+ (\w+)/g),
  ].map((match) => match[1])
  return Object.keys(require(`fp-ts/lib/${module}.js`)).filter((name) => !deprecated.includes(name))
}

test.each([
  ['HashMap', 'ReadonlyMap'],
  ['SortedMap', 'ReadonlyMap'],
  ['HashSet', 'ReadonlySet'],
  ['SortedSet', 'ReadonlySet'],
])('%s has every current export of %s', (ours, theirs) => {
  const names = currentNames(theirs)
  expect(names.length).toBeGreaterThan(30)
  expect(names.filter((name) => !(name in modules[ours]))).toEqual([])
})

test('the guide names each export of ReadonlyArray that Vector lacks', () => {
  const guide = readFileSync('docs/fp-ts.md', 'utf8')
  const missing = currentNames('ReadonlyArray').filter(
    (name) => !name.startsWith('_') && !(name in modules.Vector),
  )
  const section = guide.slice(guide.indexOf('## Left out'))
  expect(missing.filter((name) => !section.includes(`\`${name}\``))).toEqual([])
})
