import type { Plugin } from 'esbuild'
import { defineConfig } from 'tsup'
import { classNames } from './config/class-names.js'
import { constantBindings } from './config/constant-bindings.js'
import { entrySources } from './config/entry-sources.js'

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
  entry: entrySources,
  format: ['esm', 'cjs'],
  target: 'es2022',
  // Without these two, CommonJS gets a copy of each class in every entry point, and slow helpers.
  splitting: true,
  // This also drops bare imports of chunks, which users' bundlers would warn about.
  treeshake: { moduleSideEffects: false },
  esbuildPlugins: [fpNamespaces],
  plugins: [classNames, constantBindings],
  sourcemap: true,
  clean: true,
  // `tsc` writes the declarations once. From the source, tsup would compile each entry point anew.
  dts: {
    entry: Object.fromEntries(
      Object.entries(entrySources).map(([name, file]) => [
        name,
        file.replace(/^src(.*)ts$/, '.types$1d.ts'),
      ]),
    ),
    compilerOptions: { ignoreDeprecations: '6.0' },
  },
})
