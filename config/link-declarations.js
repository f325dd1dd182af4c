// Replaces the ESM declarations with pointers to the CommonJS ones. With two sets, `ABSENT` would be
// two types, and a map from an ESM module would not fit a function from a CommonJS one.
import { readdirSync, rmSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { entrySources } from './entry-sources.js'

for (const file of readdirSync('dist')) if (file.endsWith('.d.ts')) rmSync(`dist/${file}`)
for (const name of Object.keys(entrySources)) {
  writeFileSync(`dist/${name}.d.ts`, `export * from './${basename(name)}.cjs'\n`)
}
