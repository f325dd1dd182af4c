import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { createInterface } from 'node:readline'
import { chromium } from 'playwright-core'

export const HOW_TO_GET_A_BROWSER =
  'No browser was found. Install Chromium (on Debian: apt-get install chromium), or set CHROMIUM_PATH.'

const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
)
export const browserPath = process.env.CHROMIUM_PATH || onPath.find(existsSync)

/** Starts the demo's own server on a free port, and a browser. The package must be built. */
export async function startDemo() {
  if (!browserPath) throw new Error(HOW_TO_GET_A_BROWSER)
  const server = spawn(process.execPath, ['--import', 'tsx', 'docs/examples/demo/serve.ts', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  try {
    const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next()
    const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)?.[0]
    if (!url) throw new Error('The server of the demo did not start')
    const browser = await chromium.launch({
      executablePath: browserPath,
      args: [
        '--disable-gpu',
        '--disable-quic',
        '--no-first-run',
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
      ],
    })
    const newPage = () => browser.newPage({ viewport: { width: 1360, height: 820 } })
    const stop = () => browser.close().finally(() => server.kill())
    return { url, newPage, stop }
  } catch (error) {
    server.kill()
    throw error
  }
}
