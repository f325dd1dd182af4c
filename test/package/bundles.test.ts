import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { bundle } from '../support/bundle.js'

test.each([
  ['HashMap', 9_000],
  ['SortedMap', 11_000],
])('importing %s costs at most %i gzipped bytes', async (name, limit) => {
  const { gzippedBytes } = await bundle(`export { ${name} } from 'perdure'`)
  expect(gzippedBytes).toBeLessThanOrEqual(limit)
})

/** The source files that have code in a browser's bundle of `source`. */
async function sourcesIn(source: string) {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: process.cwd() },
    bundle: true,
    format: 'esm',
    // For a browser, an import of a Node module fails the build.
    platform: 'browser',
    sourcemap: 'external',
    outfile: 'bundle.js',
    write: false,
    logLevel: 'silent',
  })
  const { sources }: { sources: string[] } = JSON.parse(outputFiles[0].text)
  const globals = outputFiles[1].text.match(/\b(require\(|process\.env|Buffer\.from)/g) ?? []
  return { folders: new Set(sources.map((file) => /src\/(\w+)\//.exec(file)?.[1])), globals }
}

test.each(['query', 'deep', 'storage'])('perdure/%s needs nothing of Node', async (name) => {
  const { folders, globals } = await sourcesIn(`export * from 'perdure/${name}'`)
  expect(folders).toContain(name)
  expect(globals).toEqual([])
})

test('perdure/storage/file does need Node', async () => {
  await expect(sourcesIn(`export * from 'perdure/storage/file'`)).rejects.toThrow(
    'Could not resolve',
  )
})

test('importing HashMap brings in nothing of the layers above it', async () => {
  const { folders } = await sourcesIn(`export { HashMap } from 'perdure'`)
  folders.delete(undefined)
  expect([...folders].sort()).toEqual(['collections', 'core', 'nodes'])
})
