import { existsSync, readFileSync } from 'node:fs'

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))

/** The source of each entry point in the `exports` map: `./a/b` is `src/a/b.ts` or `src/a/b/index.ts`. */
export const entrySources = Object.fromEntries(
  Object.keys(exports)
    .filter((path) => path !== './package.json')
    .map((path) => (path === '.' ? 'index' : path.slice(2)))
    .map((name) => [
      name,
      existsSync(`src/${name}.ts`) ? `src/${name}.ts` : `src/${name}/index.ts`,
    ]),
)
