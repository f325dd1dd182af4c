// Consumes numbers into a file. It can kill its process at a call or at a number, or pause it.
import { appendFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { createConsumer } from 'perdure/queue'
import { connect } from 'perdure/queue/config'

const { config, file, dieAt, dieOn, pauseAt } = JSON.parse(process.argv[2])
const transport = connect(config)
let begun = 0

process.once('SIGTERM', () => transport.close())
await createConsumer({
  ...config,
  transport,
  listeners: { onConsumeError() {} },
  async handler({ data }) {
    begun++
    if (begun === dieAt || data === dieOn) process.kill(process.pid, 'SIGKILL')
    if (begun === pauseAt) {
      appendFileSync(`${file}.paused`, `${data}`)
      process.kill(process.pid, 'SIGSTOP')
      // As a call to another service would, after so long.
      await sleep(1)
      throw new Error('timed out')
    }
    await new Promise(setImmediate)
    appendFileSync(file, `${data}\n`)
  },
}).run()
