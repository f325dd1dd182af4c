// Consumes numbers into a file, and kills its own process in the middle of a batch.
import { appendFileSync } from 'node:fs'
import { createConsumer } from 'perdure/queue'
import { connect } from 'perdure/queue/config'

const { config, file, dieAt } = JSON.parse(process.argv[2])
let begun = 0

await createConsumer({
  ...config,
  transport: connect(config),
  async handler({ data }) {
    if (++begun === dieAt) process.kill(process.pid, 'SIGKILL')
    await new Promise(setImmediate)
    appendFileSync(file, `${data}\n`)
  },
}).run()
