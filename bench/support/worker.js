// Measures one contender of one group, and sends the figures to the parent process.
import { register } from 'node:module'
import { pathToFileURL } from 'node:url'
import { sampling } from './measure.js'

const { url, group, contender, rows, options, build } = JSON.parse(process.argv[2])
if (build)
  register('./other-build.js', import.meta.url, {
    data: pathToFileURL(`${build}/package.json`).href,
  })
if (options.quick) Object.assign(sampling, { warmUpMs: 40, sampleMs: 5, samples: 5 })
const { contenders } = (await import(url)).default.find(({ name }) => name === group)
const offered = await contenders.find(({ name }) => name === contender).rows(options)
const measurements = {}
for (const row of rows) if (offered[row]) measurements[row] = await offered[row]()
process.send(measurements, () => process.exit(0))
