import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

/** Bundles a module that imports from the built package, as a user's bundler would. */
export async function bundle(source) {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  })
  const code = outputFiles[0].text
  return { code, gzippedBytes: gzipSync(code, { level: 9 }).length }
}
