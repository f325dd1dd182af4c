// Measures one contender of one group, and reports each row to the parent process.
import { register } from 'node:module'
import { pathToFileURL } from 'node:url'
import { sampling } from './measure.js'
import { passTurn } from './turns.js'

const { url, group, contender, rows, options, build } = JSON.parse(process.argv[2])
if (build)
  register('./other-build.js', import.meta.url, {
    data: pathToFileURL(`${build}/package.json`).href,
  })
if (options.quick) Object.assign(sampling, { warmUpMs: 40, sampleMs: 3, samples: 10 })
const { contenders } = (await import(url)).default.find(({ name }) => name === group)
const offered = await contenders.find(({ name }) => name === contender).rows(options)
passTurn()
for (const row of rows) passTurn({ finished: true, measurement: await offered[row]?.() })
