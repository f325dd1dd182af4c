import { execFile } from 'node:child_process'
import { promisify } from 'node:util'

/** Runs a program of docs/examples against the built package, and gives what it printed. */
export async function runExample(name: string, ...args: string[]) {
  const command = ['--import', 'tsx', `docs/examples/${name}`, ...args]
  const { stdout } = await promisify(execFile)(process.execPath, command)
  return stdout
}
