// Brokers for the tests and the benchmark. Each is a child process on a free port of loopback.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Starts a program, and resolves once its output matches `ready`. */
async function launch(program, args, ready) {
  const child = spawn(program, args)
  const kill = () => child.kill('SIGKILL')
  process.on('exit', kill)
  const closed = new Promise((resolve) => child.on('close', resolve))
  closed.then(() => process.off('exit', kill))
  let output = ''
  const match = await new Promise((resolve, reject) => {
    const listen = (chunk) => {
      const found = ready.exec((output += chunk))
      if (found) resolve(found)
    }
    child.stdout.on('data', listen)
    child.stderr.on('data', listen)
    child.on('error', reject)
    closed.then(() => reject(new Error(`${program} ended early:\n${output}`)))
  })
  return { match, kill: () => (kill(), closed) }
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** `crash` kills the server without warning, and `restart` starts it on the same port and files. */
export async function startRedis(...settings) {
  const dir = mkdtempSync(join(tmpdir(), 'perdure-redis-'))
  const port = await freePort()
  const args = ['--bind', '127.0.0.1', '--port', `${port}`, '--dir', dir, '--save', '', ...settings]
  const start = () => launch('redis-server', args, /Ready to accept connections/)
  const removeFiles = () => rmSync(dir, { recursive: true, force: true })
  let server = await start().catch((error) => {
    removeFiles()
    throw error
  })
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    crash: () => server.kill(),
    restart: async () => void (server = await start()),
    stop: () => server.kill().then(removeFiles),
  }
}

/** librdkafka's mock cluster. kcat replaces the address after -b with the mock's, and never uses it. */
export async function startKafka(size = 1) {
  const args = ['-b', '127.0.0.1:1', '-X', `test.mock.num.brokers=${size}`, '-P', '-t', 'keepalive']
  const { match, kill } = await launch('kcat', args, /replaced with (\S+)\s/)
  return { brokers: match[1].split(','), stop: kill }
}
