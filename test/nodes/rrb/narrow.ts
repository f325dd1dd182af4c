import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build, type Plugin } from 'esbuild'

const narrowing: Plugin = {
  name: 'narrowing',
  setup(bundler) {
    bundler.onLoad({ filter: /rrb[\\/]width\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/Bits = \d+/, 'Bits = 2'),
      loader: 'ts',
    }))
  },
}

const { outputFiles } = await build({
  stdin: {
    contents: `export * from './collections/sequence/index.js'
      export * from './collections/sequence/changes.js'
      export { checkInvariants } from './testing/index.js'`,
    resolveDir: fileURLToPath(new URL('../../../src', import.meta.url)),
  },
  bundle: true,
  write: false,
  globalName: 'library',
  plugins: [narrowing],
})

/**
 * The sequences, built with nodes of width 4, so that small inputs make deep trees. The width is a
 * constant of the build, so these must not meet the real ones.
 */
export const narrow = new Function(`${outputFiles[0].text}; return library`)()
