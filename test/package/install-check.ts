// Installs the package as users do, in empty folders, and uses it there. It needs the npm registry.
// The installs run side by side, since most of their time is spent waiting.
import assert from 'node:assert/strict'
import { execFile, spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import ts from 'typescript'
import { startRedis } from '../queue/servers.js'
import { blocksOf } from '../support/doc-blocks.js'
import { ENTRY_POINTS } from './entry-points.js'

/** The least TypeScript that docs/getting-started.md states. */
const OLDEST_TYPESCRIPT = 'typescript@5.0.4'

const { peerDependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
const peers = Object.entries<string>(peerDependencies)
const oldestPeers = peers.map(([name, range]) => `${name}@${/\d[\d.]*/.exec(range)![0]}`)
const newestPeers = peers.map(([name, range]) => `${name}@${range}`)

const scratch = mkdtempSync(join(tmpdir(), 'perdure-'))
const hasRedis = !spawnSync('redis-server', ['--version']).error
const redis = hasRedis ? await startRedis() : undefined

async function run(cwd: string, program: string, ...args: string[]) {
  const env = { ...process.env, REDIS_URL: redis?.url ?? '' }
  const { stdout } = await promisify(execFile)(program, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`)
  })
  return stdout
}

const install = (folder: string, ...packages: string[]) =>
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages)

async function projectWith(...packages: string[]) {
  const folder = mkdtempSync(join(scratch, 'user-'))
  writeFileSync(join(folder, 'package.json'), '{ "private": true }')
  await install(folder, ...packages)
  return folder
}

type Program = [name: string, code: string, printed: RegExp]

const consumer = (name: string, printed: RegExp): Program => [
  name,
  readFileSync(`test/package/consumer/${name}.ts`, 'utf8'),
  printed,
]

/** A program that imports entry points, and counts those that export something. */
function importing(name: string, entryPoints: { name: string }[]): Program {
  const imports = entryPoints.map((entry, i) => `import * as m${i} from '${entry.name}'`)
  const count = `[${entryPoints.map((_, i) => `m${i}`)}].filter((m) => Object.keys(m).length).length`
  const code = [...imports, `console.log(${count})`].join('\n')
  return [name, code, RegExp(`^${entryPoints.length}\n$`)]
}

/** CommonJS has no top-level `await`. */
function inAsyncFunction(code: string) {
  const imports = /^import .*\n/gm
  return `${code.match(imports)!.join('')}void (async () => {${code.replace(imports, '')}})()`
}

const WITHOUT_PEERS: Program[] = [
  ['readme', inAsyncFunction(blocksOf('README.md')[0].code), /^Emma\nUlysses\n$/],
  consumer('without-peers', /^true false\nHashMap\{"a" => 1\} 0 function\n$/),
  importing(
    'peerless',
    ENTRY_POINTS.filter(({ name }) => !/^perdure\/(redux|fp)/.test(name)),
  ),
]
const EVERY_ENTRY_POINT = importing('every', ENTRY_POINTS)
const WITH_PEERS: Program[] = [
  EVERY_ENTRY_POINT,
  consumer('with-peers', /^1 0 Some Vector\{1\}\n1,2 2\nmail function\nhello\n$/),
]

/** Runs programs as ESM and as CommonJS. */
async function runAll(folder: string, programs: Program[]) {
  for (const [name, code, printed] of programs) {
    for (const [letter, module] of [
      ['m', ts.ModuleKind.ES2022],
      ['c', ts.ModuleKind.CommonJS],
    ] as const) {
      const script = ts.transpile(code, { module, target: ts.ScriptTarget.ES2022 })
      writeFileSync(join(folder, `${name}.${letter}js`), script)
      assert.match(await run(folder, process.execPath, `${name}.${letter}js`), printed, name)
    }
  }
}

const RESOLUTIONS = {
  node16: { module: 'node16', endings: ['mts', 'cts'] },
  bundler: { module: 'esnext', endings: ['ts'] },
  node10: { module: 'commonjs', endings: ['ts'] },
}

interface Compilation {
  /** The folder whose `typescript` is used. */
  readonly compilerIn?: string
  readonly options?: object
  readonly include?: string[]
}

async function compile(
  folder: string,
  programs: Program[],
  moduleResolution: keyof typeof RESOLUTIONS,
  { compilerIn = '.', options, include }: Compilation = {},
) {
  const { module, endings } = RESOLUTIONS[moduleResolution]
  const files = programs.flatMap(([name, code]) =>
    endings.map((ending) => {
      writeFileSync(join(folder, `${name}.${ending}`), code)
      return `${name}.${ending}`
    }),
  )
  const strict = { strict: true, noEmit: true, target: 'es2022', skipDefaultLibCheck: true }
  const compilerOptions = { ...strict, types: [], module, moduleResolution, ...options }
  const config = join(folder, `tsconfig.${moduleResolution}.json`)
  writeFileSync(config, JSON.stringify({ compilerOptions, files, include }))
  const tsc = resolve(compilerIn, 'node_modules/typescript/bin/tsc')
  await run(folder, process.execPath, tsc, '-p', config)
}

// The peers' own declarations are not ours to check.
const BESIDE_PEERS = { skipLibCheck: true, types: ['node'] }

async function checkAlone(tarball: string) {
  const folder = await projectWith(tarball)
  const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'))
  assert.deepEqual(Object.keys(packages), ['', 'node_modules/perdure'])
  await runAll(folder, WITHOUT_PEERS)
  await compile(folder, WITHOUT_PEERS, 'node16')
  console.log('The packed package works without its peers')
}

/** The peers come first, so a range that is too narrow fails the install. */
async function checkOldest(tarball: Promise<string>) {
  const tools = [OLDEST_TYPESCRIPT, '@types/node@20.0.0', 'expect-type']
  const folder = await projectWith('--save-exact', ...oldestPeers, ...tools)
  await install(folder, await tarball)
  await runAll(folder, WITH_PEERS)
  const typeTests = readdirSync('test', { recursive: true, encoding: 'utf8' })
  for (const file of typeTests.filter((name) => name.endsWith('.types.ts'))) {
    cpSync(join('test', file), join(folder, 'types', file))
  }
  // The type tests take nothing from vitest but this package's function.
  const paths = { vitest: ['./node_modules/expect-type/dist/index.d.ts'] }
  await compile(folder, [...WITHOUT_PEERS, ...WITH_PEERS], 'node10', {
    compilerIn: folder,
    options: { ...BESIDE_PEERS, esModuleInterop: true, module: 'esnext', paths },
    include: ['types'],
  })
  await compile(folder, WITHOUT_PEERS, 'node16', { compilerIn: folder })
  console.log(`It works beside ${oldestPeers.join(', ')} and ${OLDEST_TYPESCRIPT}`)
}

async function checkNewest(tarball: Promise<string>) {
  const tools = [`@types/node@${devDependencies['@types/node']}`, '@redux-devtools/utils@4']
  const folder = await projectWith(...newestPeers, ...tools)
  await install(folder, await tarball)
  await runAll(folder, WITH_PEERS)
  await compile(folder, WITH_PEERS, 'bundler', { options: BESIDE_PEERS })
  cpSync('test/package/consumer/devtools.mjs', join(folder, 'devtools.mjs'))
  assert.equal(await run(folder, process.execPath, 'devtools.mjs'), 'Vector{1, 2} Vector{1}\n')
  console.log('It works beside the newest of each peer, and with the import code of the DevTools')
}

async function checkGit() {
  const folder = await projectWith(`git+${pathToFileURL('.')}`, '@reduxjs/toolkit')
  await runAll(folder, [...WITHOUT_PEERS, EVERY_ENTRY_POINT])
  console.log('The last commit works from a git URL')
}

async function lint(tarball: string) {
  await run('.', 'npx', 'publint', '--strict', tarball)
  await run('.', 'npx', 'attw', tarball)
  console.log('publint and attw pass')
}

async function pack() {
  const packed = await run('.', 'npm', 'pack', '--json', '--pack-destination', scratch)
  return join(scratch, /"filename": "(.*)"/.exec(packed)![1])
}

if (!redis) console.log('Without redis-server, no message is sent through ioredis')
const tarball = pack()
const outcomes = await Promise.allSettled([
  process.argv.includes('--no-git') ? undefined : checkGit(),
  checkOldest(tarball),
  checkNewest(tarball),
  tarball.then(checkAlone),
  tarball.then(lint),
])
await redis?.stop()
rmSync(scratch, { recursive: true })
for (const outcome of outcomes) {
  if (outcome.status === 'fulfilled') continue
  console.error(outcome.reason)
  process.exitCode = 1
}
