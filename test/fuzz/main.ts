import { readdirSync } from 'node:fs'
import { parseArgs } from 'node:util'
import fc from 'fast-check'
import { tally, type Model } from '../support/model.js'

const USAGE = 'npm run fuzz -- [name filter] [--seconds 60 | --operations N] [--seed N]'
const RUNS_PER_TURN = 20

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: 'string' },
    operations: { type: 'string' },
    seed: { type: 'string' },
  },
})

function stop(message: string): never {
  console.error(`${message}\nUsage: ${USAGE}`)
  process.exit(2)
}

function numberOption(name: keyof typeof values, fallback: number) {
  if (values[name] === undefined) return fallback
  const number = Number(values[name])
  return Number.isSafeInteger(number) && number >= 0
    ? number
    : stop(`--${name} must be a whole number`)
}

const operations = numberOption('operations', Infinity)
const seconds = numberOption('seconds', operations === Infinity ? 60 : Infinity)
const firstSeed = numberOption('seed', Math.floor(Math.random() * 2 ** 30))
const filter = positionals.join(' ').toLowerCase()

const folder = new URL('..', import.meta.url)
const models: Model[] = []
for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
  if (!file.endsWith('.model.ts')) continue
  const found: Model[] = (await import(new URL(file, folder).href)).models
  models.push(...found.filter(({ name }) => name.toLowerCase().includes(filter)))
}
if (models.length === 0) stop(`No model's name contains "${filter}"`)

console.log(`Fuzzing ${models.length} models from seed ${firstSeed}`)
const started = Date.now()
const elapsed = () => (Date.now() - started) / 1000
for (let turn = 0; elapsed() < seconds && tally.operations < operations; turn++) {
  const { name, property } = models[turn % models.length]
  const seed = firstSeed + Math.floor(turn / models.length)
  const result = fc.check(property, { seed, numRuns: RUNS_PER_TURN })
  if (!result.failed) continue
  console.error(
    `${name} failed with seed ${seed}. Shrunk input:\n${fc.stringify(result.counterexample)}`,
  )
  console.error(result.errorInstance)
  console.error(`To see it again: npm run fuzz -- "${name}" --seed ${seed}`)
  process.exit(1)
}
console.log(
  `No failure in ${tally.operations.toLocaleString('en')} operations, ${elapsed().toFixed(0)} s`,
)
