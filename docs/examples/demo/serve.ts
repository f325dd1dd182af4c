// Bundles the demo and serves it to this machine only: npm run demo -- [port]
import { fileURLToPath } from 'node:url'
import { context, stop, type Plugin } from 'esbuild'
import { loadCities } from '../cities.js'

const here = (file: string) => fileURLToPath(new URL(file, import.meta.url))

const port = process.argv[2] === undefined ? undefined : Number(process.argv[2])
if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port < 65_536)) {
  console.error(`The port must be a whole number below 65536, got "${process.argv[2]}".`)
  process.exit(2)
}

const contents = JSON.stringify(loadCities())
const citiesFile: Plugin = {
  name: 'cities',
  setup(build) {
    build.onResolve({ filter: /^cities\.json$/ }, ({ path }) => ({ path, namespace: 'cities' }))
    build.onLoad({ filter: /./, namespace: 'cities' }, () => ({ contents, loader: 'copy' }))
  },
}

const bundler = await context({
  entryPoints: [
    { in: here('index.html'), out: 'index' },
    { in: here('style.css'), out: 'style' },
    { in: here('main.tsx'), out: 'main' },
    { in: 'cities.json', out: 'cities' },
  ],
  loader: { '.html': 'copy' },
  plugins: [citiesFile],
  bundle: true,
  format: 'esm',
  jsx: 'automatic',
  define: { 'process.env.NODE_ENV': '"production"' },
  sourcemap: true,
  // Nothing is written: the server answers from memory, and rebuilds when the page is reloaded.
  outdir: here('served'),
  write: false,
})
// esbuild serves from a process of its own, which can outlive this one.
process.once('SIGTERM', () => void stop().finally(() => process.exit()))

await bundler.rebuild()
const server = await bundler.serve({ host: '127.0.0.1', port })
console.log(`The demo is at http://127.0.0.1:${server.port}/`)
