import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { delimiter, join } from 'node:path'
import { createInterface } from 'node:readline'
import { build } from 'esbuild'
import { chromium } from 'playwright-core'

export const HOW_TO_GET_A_BROWSER =
  'No browser was found. Install Chromium (on Debian: apt-get install chromium), or set CHROMIUM_PATH.'

const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
)
export const browserPath = process.env.CHROMIUM_PATH || onPath.find(existsSync)

function launchBrowser() {
  if (!browserPath) throw new Error(HOW_TO_GET_A_BROWSER)
  return chromium.launch({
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
}

/** Starts the demo's own server on a free port, and a browser. The package must be built. */
export async function startDemo() {
  const server = spawn(process.execPath, ['--import', 'tsx', 'docs/examples/demo/serve.ts', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  try {
    const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next()
    const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)?.[0]
    if (!url) throw new Error('The server of the demo did not start')
    const browser = await launchBrowser()
    /** The pages of one profile share their storage, as a user's tabs do. */
    const newProfile = () => browser.newContext({ viewport: { width: 1360, height: 820 } })
    const stop = () => browser.close().finally(() => server.kill())
    return { url, newProfile, stop }
  } catch (error) {
    server.kill()
    throw error
  }
}

/** Starts a browser, and serves an empty page on which a module's exports are a global. */
export async function startScript(file: string, globalName: string) {
  const { outputFiles } = await build({
    entryPoints: [file],
    bundle: true,
    globalName,
    write: false,
  })
  const browser = await launchBrowser()
  const server = createServer(({ url }, response) => {
    const isScript = url === '/script.js'
    response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html')
    response.end(
      isScript ? outputFiles[0].text : '<!doctype html><script src="script.js"></script>',
    )
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
  return { url, browser, stop: () => browser.close().finally(() => server.close()) }
}
