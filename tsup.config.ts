import { existsSync, readFileSync } from 'node:fs'
import type { Plugin } from 'esbuild'
import { defineConfig } from 'tsup'

const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as { exports: object }

// The `exports` map is the one list of entry points: `./a/b` is `src/a/b.ts` or `src/a/b/index.ts`.
const entry = Object.fromEntries(
  Object.keys(manifest.exports)
    .filter((path) => path !== './package.json')
    .map((path) => (path === '.' ? 'index' : path.slice(2)))
    .map((name) => [name, [`src/${name}.ts`, `src/${name}/index.ts`].find(existsSync)])
    .filter(([, source]) => source !== undefined),
)

// `perdure/fp` imports each built module whole. Bundled with them, its namespace objects would sit
// in their chunks, and keep every function alive for those who import just one.
const fpNamespaces: Plugin = {
  name: 'fp-namespaces',
  setup(build) {
    const extension = build.initialOptions.outExtension?.['.js'] ?? '.js'
    build.onResolve({ filter: /^\.\/[A-Z]\w+\.js$/ }, ({ importer, path }) =>
      /fp[\\/]index\.ts$/.test(importer)
        ? { path: `./fp/${path.slice(2, -3)}${extension}`, external: true }
        : undefined,
    )
  },
}

export default defineConfig({
  entry,
  format: ['esm', 'cjs'],
  target: 'es2022',
  // Without these two, CommonJS gets a copy of each class in every entry point, and slow helpers.
  splitting: true,
  // This also drops bare imports of chunks, which users' bundlers would warn about.
  treeshake: { moduleSideEffects: false },
  esbuildPlugins: [fpNamespaces],
  clean: true,
  dts: { compilerOptions: { ignoreDeprecations: '6.0' } },
})
