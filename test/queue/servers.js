// Brokers for the tests and the benchmark. Each is a child process on a free port of loopback.
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'

const running = new Set()
process.on('exit', () => running.forEach((kill) => kill()))

/** Starts a program, and resolves once its output matches `ready`. */
async function launch(program, args, ready) {
  const child = spawn(program, args)
  const kill = () => child.kill('SIGKILL')
  running.add(kill)
  const closed = new Promise((resolve) => child.on('close', resolve))
  closed.then(() => running.delete(kill))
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

export async function freePort(wanted = 0) {
  const server = createServer().listen(wanted, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** `crash` kills the server without warning, and `restart` starts it on the same port and files. */
export function startRedis(...settings) {
  return startServer(() => ['--save', '', ...settings], /Ready to accept connections/)
}

/** A node of a cluster also listens 10,000 above its port, and Redis 6.2 gives no choice in that. */
export async function freeClusterPort() {
  for (;;) {
    const port = await freePort((await freePort()) - 10_000).catch(() => undefined)
    if (port) return port
  }
}

export function startClusterNode(...more) {
  const settings = ['--save', '', '--cluster-enabled', 'yes', ...more]
  return startServer(() => settings, /Ready to accept connections/, freeClusterPort)
}

/** A sentinel whose configuration file has these lines. */
export function startSentinel(...lines) {
  return startServer((dir) => {
    writeFileSync(join(dir, 'sentinel.conf'), lines.join('\n'))
    return [join(dir, 'sentinel.conf'), '--sentinel']
  }, /\+monitor/)
}

async function startServer(settingsIn, ready, choosePort = freePort) {
  const dir = mkdtempSync(join(tmpdir(), 'perdure-redis-'))
  const port = await choosePort()
  const args = [...settingsIn(dir), '--bind', '127.0.0.1', '--port', `${port}`, '--dir', dir]
  const start = () => launch('redis-server', args, ready)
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

/** Runs kcat as a client of a mock cluster. */
export function kcat({ brokers }, args, input = '') {
  const result = promisify(execFile)('kcat', ['-b', brokers.join(','), ...args])
  result.child.stdin.end(input)
  return result
}
