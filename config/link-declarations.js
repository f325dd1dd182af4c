// Finishes the declarations that tsup wrote.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, posix } from 'node:path'
import { entrySources } from './entry-sources.js'

// The ESM declarations become pointers to the CommonJS ones. With two sets, `ABSENT` would be two
// types, and a map from an ESM module would not fit a function from a CommonJS one.
for (const file of readdirSync('dist')) if (file.endsWith('.d.ts')) rmSync(`dist/${file}`)
for (const name of Object.keys(entrySources)) {
  writeFileSync(`dist/${name}.d.ts`, `export * from './${basename(name)}.cjs'\n`)
}

// `NoInfer` came with TypeScript 5.4, and an older compiler gets a stand-in. The choice is made by
// the `typesVersions` of a folder, which every kind of module resolution reads.
const COMPAT = {
  'package.json': JSON.stringify({
    types: 'current.d.ts',
    typesVersions: { '<5.4': { 'current.d.ts': ['before-5.4.d.ts'] } },
  }),
  'current.d.ts': 'export {}',
  'before-5.4.d.ts':
    'declare global {\n  type NoInfer<T> = [T][T extends unknown ? 0 : never]\n}\nexport {}',
}
mkdirSync('dist/compat', { recursive: true })
for (const [name, text] of Object.entries(COMPAT)) writeFileSync(`dist/compat/${name}`, `${text}\n`)

for (const file of readdirSync('dist', { recursive: true, encoding: 'utf8' })) {
  const text = file.endsWith('.d.cts') ? readFileSync(`dist/${file}`, 'utf8') : ''
  if (!text.includes('NoInfer<')) continue
  const path = posix.relative(dirname(file), 'compat')
  writeFileSync(`dist/${file}`, `${text}import './${path}'\n`)
}
