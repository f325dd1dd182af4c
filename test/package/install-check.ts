// Installs the package as users do, in empty folders, and uses it there. It needs the npm registry.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import ts from 'typescript'
import { blocksOf } from '../support/doc-blocks.js'
import { typeErrors } from '../support/type-errors.js'

const { peerDependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
const scratch = mkdtempSync(join(tmpdir(), 'perdure-'))

const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] })

const install = (folder: string, ...packages: string[]) =>
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages)

const program = (name: string) => readFileSync(`test/package/consumer/${name}.ts`, 'utf8')

/** Runs programs as ESM and as CommonJS, and type-checks them under both kinds of resolution. */
function use(folder: string, programs: [code: string, printed: RegExp][], skipLibCheck: boolean) {
  const write = (name: string, code: string) => {
    writeFileSync(join(folder, name), code)
    return join(folder, name)
  }
  const formats = { m: ts.ModuleKind.ES2022, c: ts.ModuleKind.CommonJS }
  const sources = programs.flatMap(([code, printed], i) =>
    Object.entries(formats).map(([letter, module]) => {
      const script = ts.transpile(code, { module, target: ts.ScriptTarget.ES2022 })
      assert.match(run(folder, process.execPath, write(`${i}.${letter}js`, script)), printed)
      return write(`${i}.${letter}ts`, code)
    }),
  )
  for (const [module, moduleResolution] of [
    [ts.ModuleKind.Node16, ts.ModuleResolutionKind.Node16],
    [ts.ModuleKind.Preserve, ts.ModuleResolutionKind.Bundler],
  ] as const) {
    assert.deepEqual(typeErrors(sources, { module, moduleResolution, skipLibCheck, types: [] }), [])
  }
}

function check(source: string) {
  const folder = mkdtempSync(join(scratch, 'user-'))
  writeFileSync(join(folder, 'package.json'), '{ "private": true }')
  install(folder, source)
  const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'))
  assert.deepEqual(Object.keys(packages), ['', 'node_modules/perdure'])
  use(
    folder,
    [
      [blocksOf('README.md')[0].code, /SortedMap\{/],
      [program('without-peers'), /^true false\nHashMap\{"a" => 1\} 0 function\n$/],
    ],
    false,
  )
  install(
    folder,
    ...Object.keys(peerDependencies).map((name) => `${name}@${devDependencies[name]}`),
  )
  // The peers' own declarations need Node's types, and are not ours to check.
  use(folder, [[program('with-peers'), /^1 0 Some Vector\{1\}\n(function ?){3}\n$/]], true)
}

try {
  const packed = run('.', 'npm', 'pack', '--json', '--pack-destination', scratch)
  const tarball = join(scratch, /"filename": "(.*)"/.exec(packed)![1])
  run('.', 'npx', 'publint', '--strict', tarball)
  run('.', 'npx', 'attw', '--profile', 'node16', tarball)
  console.log('publint and attw pass')
  check(tarball)
  console.log('The packed package works')
  check(`git+${pathToFileURL('.')}`)
  console.log('The last commit works from a git URL')
} finally {
  rmSync(scratch, { recursive: true })
}
