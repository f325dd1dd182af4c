import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { bundle } from '../support/bundle.js'
import { typeErrors } from '../support/type-errors.js'

const PROGRAM = `
  const m = pipe(HashMap.empty, HashMap.upsertAt('a', 1))
  const found = V.traverse(O.Applicative)((key) => HashMap.lookup(key)(m))(V.of('a'))
  console.log(String(O.toNullable(found)), Vector.is(found.value))`

const importsFrom = (fpTs: (module: string) => string) => `
  import { pipe } from '${fpTs('function')}'
  import * as O from '${fpTs('Option')}'
  import { Vector } from 'perdure'
  import { HashMap } from 'perdure/fp'
  import * as V from 'perdure/fp/Vector'`

const run = (type: string, input: string) =>
  execFileSync(process.execPath, [`--input-type=${type}`], { input, encoding: 'utf8' })

test('it works with fp-ts in native ESM, in CommonJS and through a bundler', async () => {
  const commonJs = `
    const { pipe } = require('fp-ts/function'), O = require('fp-ts/Option')
    const { Vector } = require('perdure'), { HashMap } = require('perdure/fp'), V = require('perdure/fp/Vector')`
  const { code } = await bundle(importsFrom((name) => `fp-ts/${name}`) + PROGRAM)
  expect([
    run('module', importsFrom((name) => `fp-ts/lib/${name}.js`) + PROGRAM),
    run('commonjs', commonJs + PROGRAM),
    run('module', code),
  ]).toEqual(Array(3).fill('Vector{1} true\n'))
})

test('no built code loads fp-ts, and the main declarations do not name it', () => {
  const importsOf = (file: string) =>
    ts
      .preProcessFile(readFileSync(`dist/${file}`, 'utf8'), true, true)
      .importedFiles.map((found) => found.fileName)
  const code = readdirSync('dist', { recursive: true, encoding: 'utf8' }).filter((file) =>
    /\.c?js$/.test(file),
  )
  expect(code.flatMap(importsOf).filter((name) => name.startsWith('fp-ts'))).toEqual([])
  const reached = new Set(['index.d.ts'])
  for (const file of reached) {
    for (const name of importsOf(file)) {
      expect(name).toMatch(/^\.\//)
      reached.add(name.replace(/\.js$/, '.d.ts'))
    }
  }
})

test.each([
  ['HashMap', 'lookup'],
  ['SortedMap', 'upsertAt'],
  ['HashSet', 'insert'],
  ['SortedSet', 'elem'],
  ['Vector', 'head'],
  ['Queue', 'dequeue'],
  ['Stack', 'push'],
  ['PriorityQueue', 'pop'],
])('%s.%s brings no other function into a bundle', async (module, name) => {
  const collection = `export { ${module} } from 'perdure'`
  const alone = await bundle(collection)
  const { code } = await bundle(
    `${collection}; import * as M from 'perdure/fp/${module}'; export default M.${name}`,
  )
  expect(code.length - alone.code.length).toBeLessThan(500)
  expect(code).not.toMatch(/partitionMap|traverse|\.ap\(|URI/)
})

// The package's own type test compiles fp.types.ts as native ESM.
test('the instances are registered for CommonJS, and under bundler resolution', () => {
  expect(
    typeErrors(['test/fp/commonjs.types.cts'], { module: ts.ModuleKind.Node16, types: [] }),
  ).toEqual([])
  const bundler = {
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: [],
  }
  expect(typeErrors(['test/fp/fp.types.ts'], bundler)).toEqual([])
})
