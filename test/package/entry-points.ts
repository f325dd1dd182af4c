import { readFileSync } from 'node:fs'

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))

/** Each import path of the package, with its declarations. */
export const ENTRY_POINTS = Object.keys(exports)
  .filter((path) => path !== './package.json')
  .map((path) => ({ name: `perdure${path.slice(1)}`, types: exports[path].import.types as string }))
